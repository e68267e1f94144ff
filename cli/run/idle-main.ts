import type { ScriptFiles } from '../../core/kernel.ts';
import type { RunResult } from '../../sandbox/run.ts';

const DECLARATION = /^(?:(?:async +)?function +main *\(|(?:const|let) +main *= *(?:async|function|\())/m;

/** Whether a run did nothing, and its entry names `main` only where it declares it. */
export function hasIdleMain({ files, entry }: Required<ScriptFiles>, result: RunResult): boolean {
  const { logs, outputs, calls } = result;
  if (!result.ok || result.value !== undefined || logs.length + outputs.length + calls.length > 0) return false;
  const text = files[entry] ?? '';
  return DECLARATION.test(text) && text.match(/^(?! *\/\/).*\bmain\b/gm)?.length === 1;
}
