import { readFileSync } from 'node:fs';
import type { Contract } from '../../core/contract.ts';
import { packageFile } from '../paths/package-files.ts';
import { problemText } from '../terminal/code-frame.ts';
import { stderr } from '../terminal/screen.ts';
import { UsageError } from '../usage/usage-error.ts';
import { requireKernel } from './require-kernel.ts';

/** The contract of the kernel in a file, or else of the retail kernel. Prints its warnings and throws its errors. */
export async function loadContract(path: string | undefined): Promise<Contract> {
  if (path === undefined) return JSON.parse(readFileSync(packageFile('retail/contract.json'), 'utf8'));
  requireKernel(path);
  const { extractContract } = await import('../../language/disk.ts');
  const { contract, problems } = extractContract(path);
  const texts = problems.map((problem) => problemText(problem, readFileSync(problem.file, 'utf8')));
  if (problems.some(({ severity }) => severity === 'error')) throw new UsageError(texts.join('\n'));
  for (const text of texts) stderr.print(text);
  return contract;
}
