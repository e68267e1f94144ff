import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { DENO, folderWith, kernelpad, ROOT } from './command.ts';

const PROJECT = {
  'app/tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [], "paths": { "id": ["./id", "./spare"] } } }',
  'app/node_modules/sizes/index.d.ts': 'export type Size = "small";',
  'app/spare.ts': 'export type Id = number; export const from = "spare";',
  'app/legacy.cts': 'export = "!" as string;',
  'app/kernel.ts': `import { defineKernel } from 'kernelpad';
    import { type Id, from } from 'id'; import type { Size } from 'sizes'; import end from './legacy.cts';
    export default defineKernel({ services: { find: (id: Id, size: Size): string => from + end } });`,
  'main.ts': 'export default find(1, "small")',
  'spy.cjs': `process.on('exit', () => {
    if (Object.keys(require.cache).some((file) => file.endsWith('typescript.js'))) console.error('compiler');
  });`,
};
const RUN = ['run', 'main.ts', '--kernel', 'app/kernel.ts'];
const TYPES = ['types', 'app/kernel.ts', '--out', 'out'];

function project(files = {}) {
  const folder = folderWith({ ...PROJECT, ...files });
  const cache = join(folder, 'cache');
  const command = async (args, runtime = [process.execPath, '--require', './spy.cjs']) => {
    const result = await kernelpad(folder, args, '', runtime, { KERNELPAD_CACHE: cache, HOME: folder });
    return { ...result, compiled: result.stderr.endsWith('compiler\n') };
  };
  const write = (name, text) => {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), text);
  };
  const declared = async () => (await command(TYPES)) && fs.readFileSync(join(folder, 'out/kernel.d.ts'), 'utf8');
  const entries = () => fs.readdirSync(cache).map((name) => join(cache, name));
  return { folder, cache, command, write, declared, entries };
}

test('after runs at the same time, the next loads no compiler, even for a new script', async () => {
  const { command, write, entries } = project();
  for (const first of await Promise.all([command(RUN), command(RUN)])) expect(first.stdout).toContain('spare!');
  write('app/script.ts', '');
  expect(await command(RUN)).toMatchObject({ stdout: expect.stringContaining('spare!'), stderr: '' });
  expect(await command(TYPES)).toMatchObject({ code: 0, compiled: false });
  expect(entries()).toHaveLength(2);
});

test('a changed package or tsconfig, and a new file that is found first, are all noticed', async () => {
  const { command, write, declared } = project();
  await command(RUN);
  write('app/node_modules/sizes/index.d.ts', 'export type Size = "small" | Extra;');
  expect(await declared()).not.toContain('huge');
  write('app/types/ambient.d.ts', 'type Extra = "huge";');
  expect(await declared()).toContain('huge');
  write('app/id.ts', 'export type Id = 1 | 2; export const from = "new";');
  expect((await command(RUN)).stdout).toContain('new!');
  expect(await declared()).toContain('1 | 2');
  write('app/tsconfig.json', PROJECT['app/tsconfig.json'].replace('"./id", ', ''));
  expect((await command(RUN)).stdout).toContain('spare!');
});

test('a change to the command’s own code is noticed', async () => {
  const { folder, command, write } = project();
  for (const name of ['dist/lib', 'dist/types', 'package.json'])
    fs.cpSync(join(ROOT, name), join(folder, 'copy', name), { recursive: true });
  fs.symlinkSync(join(ROOT, 'node_modules'), join(folder, 'copy/node_modules'));
  write('start.mjs', "process.argv.splice(2, 1); await import('./copy/dist/lib/cli.js');");
  const compiles = async () =>
    (await command(TYPES, [process.execPath, '--require', './spy.cjs', 'start.mjs'])).compiled;
  expect([await compiles(), await compiles()]).toEqual([true, false]);
  fs.appendFileSync(join(folder, 'copy/dist/lib/index.js'), '\n');
  expect(await compiles()).toBe(true);
});

test('warnings are printed again', async () => {
  const { command } = project({
    'app/node_modules/base/index.d.ts': 'export class Base { odd(key: symbol): void }',
    'app/kernel.ts': `import { defineKernel } from 'kernelpad'; import { Base } from 'base';
      class Shop extends Base { open() {} }
      export default defineKernel({ services: { shop: new Shop() } });`,
  });
  const [first, second] = [await command(TYPES), await command(TYPES)];
  expect(second.stderr).toContain('warning');
  expect(`${second.stderr}compiler\n`).toBe(first.stderr);
});

test('an entry that is damaged, or that another user could have written, is not used', async () => {
  const { command, cache, entries } = project();
  await command(TYPES);
  const [entry] = entries();
  const spoilers = [
    () => fs.writeFileSync(entry, fs.readFileSync(entry, 'utf8').replaceAll('find', 'fond')),
    () => fs.chmodSync(entry, 0o666),
    ...(process.getuid() === 0 ? [() => fs.chownSync(entry, 12345, 12345)] : []),
  ];
  for (const spoil of spoilers) {
    spoil();
    expect(await command(TYPES)).toMatchObject({ code: 0, compiled: true });
  }
  expect((await command(TYPES)).compiled).toBe(false);
  fs.chmodSync(cache, 0o777);
  expect(await command(TYPES)).toMatchObject({ code: 0, compiled: true });
});

test('a cache that cannot be written is done without', async () => {
  const { command } = project({ cache: 'a file is in the way' });
  expect(await command(RUN)).toMatchObject({ code: 0, stderr: 'compiler\n' });
});

test('the oldest entries go, and nothing else does', async () => {
  const old = Array.from({ length: 120 }, (_, index) => [`cache/${String(index).padStart(64, '0')}.entry`, '']);
  const { command, cache, entries } = project({ 'cache/notes.txt': '', ...Object.fromEntries(old) });
  fs.chmodSync(cache, 0o700);
  await command(TYPES);
  expect(entries()).toHaveLength(101);
  expect(entries()).toContain(join(cache, 'notes.txt'));
  expect((await command(TYPES)).compiled).toBe(false);
});

test('Deno uses it as far as it is allowed to', async () => {
  const { command, cache, entries } = project();
  const deno = [DENO, 'run', '--no-prompt', '--allow-read', '--allow-env'];
  const ran = { stdout: expect.stringContaining('spare!'), stderr: '' };
  expect(await command(RUN, deno)).toMatchObject(ran);
  expect(fs.existsSync(cache)).toBe(false);
  expect(await command(RUN, [...deno, `--allow-write=${cache}`])).toMatchObject(ran);
  const written = entries().map((entry) => fs.statSync(entry).ino);
  expect(written).toHaveLength(2);
  expect(await command(RUN, [...deno, `--allow-write=${cache}`])).toMatchObject(ran);
  expect(entries().map((entry) => fs.statSync(entry).ino)).toEqual(written);
});
