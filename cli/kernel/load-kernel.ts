import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Kernel } from '../../core/kernel.ts';
import { errorData } from '../../core/values.ts';
import type { Position } from '../../sandbox/run.ts';
import { packageFile } from '../../server/site.ts';
import { problemText } from '../terminal/code-frame.ts';
import { UsageError } from '../usage/usage-error.ts';
import { Sources } from './sources.ts';

type KernelFile = { default: Kernel } & Record<string, unknown>;

/** Runs the kernel in a file, or else the retail kernel, and gives the file's exports. */
export async function loadKernelFile(path: string | undefined): Promise<KernelFile> {
  if (path === undefined) return import(pathToFileURL(packageFile('retail/kernel.js')).href);
  // Vite is native code, for which Deno would need to be allowed everything.
  const { importKernel } = await ('Deno' in globalThis ? import('./import-in-deno.ts') : import('./import-in-node.ts'));
  const loaded = await importKernel(realpathSync(path), new Sources(realpathSync(path))).catch((error) => {
    const { message } = errorData(error);
    const at = blame(error);
    const text = at && problemText({ ...at, severity: 'error', message }, readFileSync(at.file, 'utf8'));
    throw new UsageError(`Cannot load the kernel ${path}:${text ? `\n${text}` : ` ${message}`}`);
  });
  const kernel = loaded.default as Kernel | undefined;
  if (typeof kernel?.start === 'function') return loaded as KernelFile;
  throw new UsageError(`${path} must end with: export default defineKernel({ … })`);
}

/** The innermost place in the kernel's own code. */
function blame(error: unknown): Position | undefined {
  const frames = String(Object(error).stack).matchAll(/^\s+at (?:.*? \()?(?:async )?(.+):(\d+):(\d+)\)?$/gm);
  for (const [, place = '', line, column] of frames) {
    const file = place.startsWith('file:') ? pathOf(place) : place;
    const isOwn = !/^\w{2,}:|[\\/]node_modules[\\/]/.test(file) && !file.startsWith(packageFile(''));
    if (isOwn && existsSync(file)) return { file, line: Number(line), column: Number(column) };
  }
  return undefined;
}

/** Deno's frames hold URLs that are already decoded, and Node's do not. */
function pathOf(url: string): string {
  return fileURLToPath('Deno' in globalThis ? url.replace(/[%#?]/g, encodeURIComponent) : url);
}
