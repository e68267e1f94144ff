import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Contract } from '../../core/contract.ts';
import { extractContract } from '../../language/disk.ts';
import { Memo } from '../cache/memo.ts';
import { packageFile } from '../paths/package-files.ts';
import { problemText } from '../terminal/code-frame.ts';
import { stderr } from '../terminal/screen.ts';
import { UsageError } from '../usage/usage-error.ts';
import { requireKernel } from './require-kernel.ts';

/** The contract of the kernel in a file, or else of the retail kernel. Prints its warnings and throws its errors. */
export async function loadContract(path: string | undefined, { verbose = false } = {}): Promise<Contract> {
  if (path === undefined) return JSON.parse(readFileSync(packageFile('retail/contract.json'), 'utf8'));
  requireKernel(path);
  const memo = new Memo(`contract of ${resolve(path)}`);
  const { contract, problems } = memo.get('extracted', () => extractContract(path, memo.observations));
  memo.save();
  const texts = problems.map((problem) => {
    const details = (verbose && problem.details) || [];
    return problemText(problem, readFileSync(problem.file, 'utf8')) + details.map((line) => `  ${line}\n`).join('');
  });
  if (problems.some(({ severity }) => severity === 'error')) throw new UsageError(texts.join('\n'));
  for (const text of texts) stderr.print(text);
  return contract;
}
