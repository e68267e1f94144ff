import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Contract } from '../../core/contract.ts';
import { buildContract } from '../../language/disk.ts';
import { packageFile } from '../../server/site.ts';
import { Memo } from '../cache/memo.ts';
import { problemText } from '../terminal/code-frame.ts';
import { stderr } from '../terminal/screen.ts';
import { UsageError } from '../usage/usage-error.ts';
import { requireKernel } from './require-kernel.ts';

interface ContractOptions {
  /** Also lists the members that were skipped. */
  verbose?: boolean;
  /** Told of the kernel's own files, even when they have errors. */
  onFiles?(files: string[]): void;
}

/** The contract of the kernel in a file, or else of the retail kernel. Prints its warnings and throws its errors. */
export async function loadContract(
  path: string | undefined,
  { verbose, onFiles }: ContractOptions = {},
): Promise<Contract> {
  if (path === undefined) return JSON.parse(readFileSync(packageFile('retail/contract.json'), 'utf8'));
  requireKernel(path);
  const memo = new Memo(`contract of ${resolve(path)}`);
  const { contract, problems, files } = await memo.getLater('extracted', () => buildContract(path, memo.observations));
  memo.save();
  onFiles?.(files);
  const texts = problems.map((problem) => problemText(problem, readFileSync(problem.file, 'utf8')));
  if (problems.some(({ severity }) => severity === 'error')) throw new UsageError(texts.join('\n'));
  for (const text of texts) stderr.print(text);
  if (verbose) for (const line of problems.flatMap(({ details = [] }) => details)) stderr.print(line);
  return contract;
}
