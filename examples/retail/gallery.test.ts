import { readFileSync } from 'node:fs';
import { createSandbox } from 'kernelpad/sandbox';
import ts from 'typescript';
import { afterAll, expect, test } from 'vitest';
import { scriptFiles } from '../../core/kernel/script.ts';
import { createProject } from '../../language/check/project.ts';
import { offerOf, supplyImports } from '../../language/check/supply.ts';
import { scriptDeclarations } from '../../language/declarations/script-declarations.ts';
import kernel from './kernel.ts';
import contract from './kernel.ts?contract';

const sandbox = await createSandbox({ kernel, contract });
afterAll(() => sandbox.close());

const ANSWERS = {
  confirm: true,
  number: 87,
  table: [{ sku: 123, price: 9.5 }],
  file: { name: 'memo.txt', text: 'Hello', bytes: new TextEncoder().encode('Hello') },
};
const used = new Set();

function ask(question) {
  used.add(question.kind);
  return question.default ?? question.choices?.[0] ?? ANSWERS[question.kind];
}

test.each(kernel.examples)('$title runs and shows something', async ({ script }) => {
  const { error, logs, outputs } = await sandbox.run(script, { ask });
  expect(error).toBeUndefined();
  expect(logs.length + outputs.length).toBeGreaterThan(0);
  expect(JSON.stringify([logs, outputs])).not.toMatch(/undefined|NaN|"rows":\[\]|"series":\[\]/);
  for (const output of outputs) used.add(output.kind === 'chart' ? output.type : `output.${output.kind}`);
});

test.each(kernel.examples)('$title is the same as its own recording', async ({ script }) => {
  const { recording } = await sandbox.run(script, { ask, record: true });
  const { files, entry } = scriptFiles(script);
  const touched = { entry, files: { ...files, [entry]: `// Edited\n${files[entry]}` } };
  expect((await sandbox.run(touched, { against: recording })).comparison).toEqual({ verdict: 'same', differences: [] });
});

const project = createProject(ts, (name) => readFileSync(`node_modules/typescript/lib/${name}`, 'utf8'));
project.setDeclarations(scriptDeclarations(contract));
project.setOffer(await offerOf(contract));

test.each(kernel.examples)('$title type-checks', async ({ script }) => {
  project.setFiles(scriptFiles(script).files);
  await supplyImports(project, contract);
  expect(project.check()).toEqual([]);
});

test('between them, the examples ask and show in every way', () => {
  const outputs = ['download', 'markdown', 'progress', 'table', 'text'].map((kind) => `output.${kind}`);
  const questions = ['confirm', 'date', 'file', 'number', 'select', 'table', 'text'];
  expect(used).toEqual(new Set([...questions, ...outputs, 'bar', 'line', 'pie']));
});
