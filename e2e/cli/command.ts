import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/lib/cli.js');
export const DENO = join(ROOT, 'node_modules/deno', process.platform === 'win32' ? 'deno.exe' : 'deno');

/** A folder outside the checkout, which lasts until the test ends. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'kernelpad-cli-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function start(cwd: string, program: string, args: string[], variables = {}) {
  const env = { ...process.env, NO_COLOR: '1', TERM: 'xterm', KERNELPAD_CACHE: 'off', ...variables };
  const child = spawn(program, args, { cwd, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      seen[name] += text;
      child.emit('printed');
    });
  }
  const ended = new Promise<typeof seen & { code: number | null }>((resolve) =>
    child.on('close', (code) => resolve({ ...seen, code })),
  );
  const printed = (text: string): Promise<string> =>
    new Promise((resolve, reject) => {
      const look = (): unknown => (seen.stdout + seen.stderr).includes(text) && resolve(seen.stdout);
      child.on('printed', look);
      look();
      ended.then(() => reject(new Error(`It ended without printing ${text}:\n${seen.stdout}${seen.stderr}`)));
    });
  return { child, ended, printed };
}

/** Runs the built command to its end. */
export function kernelpad(cwd: string, args: string[], stdin = '', runtime = [process.execPath], variables = {}) {
  const { child, ended } = start(cwd, runtime[0] as string, [...runtime.slice(1), CLI, ...args], variables);
  child.stdin.on('error', () => {}).end(stdin);
  return ended;
}
