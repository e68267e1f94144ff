import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { folderWith, kernelpad, ROOT } from './command.ts';

test('help and the version go to stdout', async () => {
  expect(await kernelpad(ROOT, ['--version'])).toEqual({ code: 0, stdout: `${manifest.version}\n`, stderr: '' });
  const { stdout } = await kernelpad(ROOT, ['--help']);
  for (const name of ['dev', 'build', 'run', 'check', 'test', 'types']) {
    expect(stdout).toContain(`  ${name} `);
    const help = await kernelpad(ROOT, [name, '--help']);
    expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining(`Usage: kernelpad ${name} `) });
  }
});

test.each([
  ['', 'Usage: kernelpad <command>'],
  ['biuld', 'Did you mean build?'],
  ['a.ts', 'Did you mean kernelpad run a.ts?'],
  ['run', 'run needs a file'],
  ['run a.ts b.ts', 'takes one file'],
  ['run a.ts --kernal k.ts', 'Did you mean --kernel?'],
  ['run a.ts --kernel --json', '--kernel needs a value'],
  ['run a.ts --json=yes', 'takes no value'],
  ['run b.ts', 'Cannot read the script b.ts: there is no such file'],
  ['run a.ts --kernel k.ts', 'Cannot read the kernel k.ts'],
  ['run a.ts --input limit', 'needs name=value'],
  ['run a.ts --input limt=1', 'Did you mean limit?'],
  ['run a.ts --input limit=many', '"many" is not a number'],
  ['run a.ts', 'The script takes --input limit='],
  ['build', 'needs --out DIR'],
  ['build k.ts --out site', 'Cannot read the kernel k.ts'],
  ['dev --port http', '--port must be a whole number'],
])('kernelpad %s is wrong use', async (line, message) => {
  const folder = folderWith({ 'a.ts': 'export function main(limit: number) {}' });
  const result = await kernelpad(folder, line.split(' ').filter(Boolean));
  expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('check reports each problem once, with its place, and passes good scripts', async () => {
  const folder = folderWith({
    'a.ts': "import { half } from './lib/half';\nconsole.log(half, orders.find(17).total);",
    'b.ts': "import type { Half } from './lib/half';\nexport const half: Half = 1;",
    'lib/half.ts': 'export type Half = number;\nexport const half = await orders.fnid(1);',
  });
  const { code, stdout } = await kernelpad(folder, ['check', 'a.ts', 'b.ts']);
  expect(code).toBe(1);
  expect(stdout).toMatch(/^a\.ts:2:\d+: .*await/m);
  expect(stdout.match(/^lib\/half\.ts:2:34: error/gm)).toHaveLength(1);
  const good = ['best-stores', 'raise-prices', 'low-stock'].map((name) => `examples/retail/scripts/${name}.ts`);
  expect(await kernelpad(ROOT, ['check', ...good])).toMatchObject({ code: 0, stdout: 'No problems in 3 files.\n' });
});

test('types writes the declarations and the contract', async () => {
  const folder = folderWith({
    'k.ts': `import { defineKernel } from 'kernelpad';
      export default defineKernel({ services: { tax: { rate: (): number => 0.2 } } });`,
  });
  expect((await kernelpad(folder, ['types', 'k.ts', '--out', 'a/b'])).code).toBe(0);
  const contract = JSON.parse(readFileSync(`${folder}/a/b/contract.json`, 'utf8'));
  expect(contract.declarations).toContain('rate(): number');
  expect(readFileSync(`${folder}/a/b/kernel.d.ts`, 'utf8')).toBe(contract.declarations);
});

test('--verbose lists each skipped member with its reason', async () => {
  const folder = folderWith({
    'a.ts': '',
    'node_modules/emitter/package.json': '{ "name": "emitter" }',
    'node_modules/emitter/index.js': 'exports.Emitter = class { on() {} off() {} };',
    'node_modules/emitter/index.d.ts': 'export class Emitter { on(key: symbol): void; off(key: symbol): void }',
    'k.ts': `import { defineKernel } from 'kernelpad';
      import { Emitter } from 'emitter';
      class Bus extends Emitter { count(): number { return 1; } }
      export default defineKernel({ services: { bus: new Bus() } });`,
  });
  const quiet = await kernelpad(folder, ['types', 'k.ts', '--out', '.']);
  expect(quiet).toMatchObject({ code: 0, stderr: expect.not.stringContaining('bus.on') });
  for (const line of ['types k.ts --out .', 'check a.ts --kernel k.ts', 'run a.ts --kernel k.ts']) {
    const verbose = await kernelpad(folder, [...line.split(' '), '--verbose']);
    expect([verbose.code, ...verbose.stderr.replace(quiet.stderr, '').trim().split('\n')]).toEqual([
      0,
      expect.stringMatching(/^bus\.on: .*symbol.*index\.d\.ts:1\)$/),
      expect.stringMatching(/^bus\.off: .*symbol.*index\.d\.ts:1\)$/),
    ]);
  }
});
