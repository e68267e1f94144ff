import { defineKernel } from 'kernelpad';
import { expect, test } from 'vitest';
import contract from '../core/contract/fixtures/contract-v1.json';
import { useSandbox } from './fixtures/harness.ts';
import { createSandbox } from './sandbox.ts';

const depot = {
  count: (name) => name.length,
  add: async () => true,
  weigh: async (items) => ({ total: items.size }),
  wipe() {},
};
const kernel = defineKernel({ services: { depot, notify() {} } });
const { run, value, logs, error } = useSandbox({ kernel, contract });
const shelf = (kind) => `{ name: 'A', kind: 'open', shelves: [{ name: 'B', kind: '${kind}', shelves: [] }] }`;

test('a frozen contract of version 1 says how each method is called', async () => {
  const script = `export default [depot.count('A1'), await depot.add(${shelf('locked')}).then(String),
    depot.weigh(new Map([['tea', 1n]]), [1, 2], new Set(['x', null])).total]`;
  expect(await value(script)).toEqual([2, 'true', 1]);
  const { calls } = await run(`depot.count('A1'); notify('Hello')`, { preview: true });
  expect(calls.map(({ status }) => status === 'skipped')).toEqual([false, true]);
});

test.each([
  ['depot.count(1)', 'name'],
  [`await depot.add(${shelf('ajar')})`, 'shelves[0].kind'],
  [`depot.weigh(new Map([['tea', 1]]))`, 'items'],
  ['depot.wipe()', 'wipe'],
])('it refuses %s', async (script, cause) => {
  expect(await error(script)).toMatchObject({ kind: 'runtime', message: expect.stringContaining(cause) });
});

test('it gives help', async () => {
  const text = (await logs('help(depot.count)')).join('\n');
  for (const part of ['(name: string): number', 'Counts what is on', "The shelf's name", "depot.count('A1')"])
    expect(text).toContain(part);
});

test('a newer contract is named as such', async () => {
  await expect(createSandbox({ kernel, contract: { ...contract, version: 3 } })).rejects.toThrow('version 3');
});
