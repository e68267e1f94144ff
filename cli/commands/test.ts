import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { type Comparison, checkRecording, type Recording } from '../../sandbox/run.ts';
import { createSandbox } from '../../sandbox/sandbox.ts';
import { comparisonSummary, differenceText, omittedText, verdictText } from '../../sandbox/words.ts';
import { decodeText } from '../../tables/text.ts';
import { loadContract } from '../kernel/load-contract.ts';
import { loadKernelFile } from '../kernel/load-kernel.ts';
import { readScript, type ScriptOnDisk, whyUnreadable } from '../script/script-files.ts';
import { oneLine, stderr, stdout } from '../terminal/screen.ts';
import { UsageError } from '../usage/usage-error.ts';

export interface TestCommand {
  script: string;
  recordings: string[];
  kernel?: string;
  verbose: boolean;
}

const STYLES = { same: undefined, different: 'red', unknown: 'yellow' } as const;

/** Gives the exit code. */
export async function test(command: TestCommand): Promise<number> {
  const script = readScript(command.script, { spare: true });
  for (const warning of script.warnings) stderr.print(warning);
  const recordings = command.recordings.map((path) => ({ path, against: readRecording(path) }));
  const contract = await loadContract(command.kernel, command);
  const sandbox = await createSandbox({ kernel: (await loadKernelFile(command.kernel)).default, contract });
  const comparisons: Comparison[] = [];
  for (const { path, against } of recordings) {
    const comparison = (await sandbox.run(script, { against })).comparison as Comparison;
    comparisons.push(comparison);
    print(path, comparison, script);
  }
  stdout.print(`${comparisonSummary(comparisons)}.`, 'bold');
  await sandbox.close();
  return comparisons.every(({ verdict }) => verdict === 'same') ? 0 : 1;
}

function readRecording(path: string): Recording {
  let bytes: Uint8Array | undefined;
  let json: unknown;
  try {
    bytes = readFileSync(path);
    json = JSON.parse(decodeText(bytes).text);
    return checkRecording(json);
  } catch (error) {
    const why = bytes && json === undefined ? 'it is not JSON.' : whyUnreadable(error);
    throw new UsageError(`Cannot read the recording ${path}: ${why}`);
  }
}

function print(path: string, comparison: Comparison, { files, folder }: ScriptOnDisk): void {
  const { verdict, differences, omitted } = comparison;
  stdout.print(`${oneLine(path)}: ${verdictText(comparison)}`, STYLES[verdict]);
  for (const difference of differences) {
    const { file, line } = difference;
    const place =
      file === undefined ? '' : ` (${Object.hasOwn(files, file) ? relative('', join(folder, file)) : file}:${line})`;
    stdout.print(`  ${oneLine(differenceText(difference) + place)}`);
  }
  if (omitted) stdout.print(`  ${omittedText(omitted)}`, 'dim');
}
