import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { extractContract } from './extract-contract.ts';
import { extract, extractFiles, kernelOf, writeProject } from './fixtures/project.ts';

const summarize = (problems) => problems.map((p) => `${p.severity} ${basename(p.file)}:${p.line} ${p.message}`);

test.each([
  ['export const kernel = 1;', 'error kernel.ts:1 A kernel file must have `export default defineKernel'],
  [kernelOf('const a = ;', 'f() {}'), 'error kernel.ts:1 Expression expected.'],
  [kernelOf("import { S } from './gone.ts';", 's: S'), 'error kernel.ts:3 The type of the service s is not known'],
  [kernelOf("import { T } from './gone.ts';", 'f(t: T) {}'), 'warning kernel.ts:3 f: the type of t cannot be found'],
  [kernelOf('', 'JSON() {}'), "error kernel.ts:3 The service JSON would hide JavaScript's own JSON"],
  [kernelOf('', 'data: { n: 1 }'), 'warning kernel.ts:3 The service data has no public methods'],
  [
    kernelOf('', 'f() {}', 'globals: Math.random() > 0.5'),
    'error kernel.ts:3 globals must be written as true or false',
  ],
  ["declare const k: import('kernelpad').Kernel;\nexport default k;", "error kernel.ts:2 The names of the kernel's"],
])('a faulty kernel is explained %#', (source, expected) => {
  expect(summarize(extractFiles({ 'kernel.ts': source }).problems)).toEqual([expect.stringContaining(expected)]);
});

test('a missing kernel is named', () => {
  expect(() => extractContract(join(writeProject({}), 'gone.ts'))).toThrow(/Cannot read the kernel .*gone\.ts/);
});

test('a tsconfig.json gives paths and ambient types, but cannot hide null', () => {
  const { text } = extract("import type { Id } from '@/id';", 'f: (id: Id | null, zone: Zone) => {}', {
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    'tsconfig.app.json': '{ "compilerOptions": { "strict": false, "lib": ["es5"], "paths": { "@/*": ["./src/*"] } } }',
    'src/id.ts': 'export type Id = number;',
    'src/ambient.d.ts': 'interface Zone { name: string }',
  });
  expect(text('f')).toBe('(id: number | null, zone: Zone): void');
});

test('a kernel in JavaScript is read from its JSDoc', () => {
  const source = '/** @typedef {{ id: number }} Row */\n/** @param {Row} row The row. */\nfunction save(row) {}';
  const { contract, problems } = extractContract(
    join(writeProject({ 'kernel.js': kernelOf(source, 'save') }), 'kernel.js'),
  );
  expect(problems).toEqual([]);
  expect(contract.services[0].members[0].signatures[0]).toMatchObject({
    text: '(row: Row): void',
    parameters: [{ docs: 'The row.' }],
  });
});

test('the result is reused until a file that it depends on changes', () => {
  const root = writeProject({
    'kernel.ts': kernelOf("import type { Id } from './id.ts';", 'f: (id: Id) => {}'),
    'id.ts': 'export type Id = number;',
  });
  const first = extractContract(join(root, 'kernel.ts'));
  expect(first.files).toEqual(expect.arrayContaining([join(root, 'kernel.ts'), join(root, 'id.ts')]));
  expect(extractContract(join(root, 'kernel.ts'))).toBe(first);
  writeFileSync(join(root, 'id.ts'), 'export type Id = string;');
  expect(extractContract(join(root, 'kernel.ts')).contract.declarations).toContain('(id: string)');
});
