import { type Script, type ScriptFiles, scriptFiles } from '../../core/kernel.ts';

/** A copy of a script that a host passed to `run`. Throws when it is no script. */
export function checkedFiles(script: Script): Required<ScriptFiles> {
  const files: unknown = typeof script === 'string' ? {} : script?.files;
  if (typeof files !== 'object' || files === null || Object.values(files).some((text) => typeof text !== 'string')) {
    throw new TypeError("A script must be source text, or { files: { 'main.ts': '…' } } with text for each file");
  }
  const checked = scriptFiles(script);
  return { files: { ...checked.files }, entry: checked.entry };
}
