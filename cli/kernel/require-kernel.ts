import { existsSync, statSync } from 'node:fs';
import { UsageError } from '../usage/usage-error.ts';

/** Refuses a path that cannot be a kernel's, before anything slow is loaded. */
export function requireKernel(path: string | undefined): void {
  if (path === undefined) return;
  if (!existsSync(path)) throw new UsageError(`Cannot read the kernel ${path}: there is no such file.`);
  if (!statSync(path).isFile() || !/\.[cm]?[jt]sx?$/.test(path)) {
    throw new UsageError(`Cannot read the kernel ${path}: it is not a TypeScript or JavaScript file.`);
  }
}
