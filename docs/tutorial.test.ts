import { createSandbox } from 'kernelpad/sandbox';
import { expect, onTestFinished, test } from 'vitest';
import kernel from '../examples/retail/kernel.ts';
import contract from '../examples/retail/kernel.ts?contract';
import { pages } from './fixtures/pages.ts';

const steps = [...pages['docs/tutorial.md'].matchAll(/^```ts\n([\s\S]*?)^```/gm)].map(([, code]) => code);

test('each step of the tutorial does what it says', async () => {
  const sandbox = await createSandbox({ kernel, contract, timeZone: 'America/Los_Angeles' });
  onTestFinished(() => sandbox.close());
  let workbook: Uint8Array;
  async function run(code, options = {}) {
    const result = await sandbox.run(code, { ask: () => workbook, ...options });
    expect(result.error).toBeUndefined();
    return result;
  }
  const [sum, practice, read, loop, change, chart, ...untested] = steps;
  expect(untested).toEqual([]);

  expect((await run(sum)).logs[0].text).toBe('With tax: 24');
  workbook = (await run(practice)).outputs[0].content;
  const { rows } = (await run(read)).outputs[0];
  expect(rows.map(({ sku }) => sku)).toEqual(['00011', '00036', '00061', '00086']);
  const takings = rows.map(({ price, sold }) => price * sold);
  expect((await run(loop)).logs[0].text).toBe(`Total: ${takings.reduce((total, one) => total + one)}`);

  const { calls } = await run(change, { preview: true });
  expect(calls.map(({ result }) => result)).toMatchObject(
    rows.map(({ name, price }) => ({ name: expect.stringContaining(name), newPrice: price })),
  );
  expect((await run({ expression: "products.find('00011')" })).value.price).toBe(calls[0].result.oldPrice);

  const [drawn, saved] = (await run(chart)).outputs;
  expect(drawn).toMatchObject({ labels: rows.map(({ name }) => name), series: [{ values: takings }] });
  workbook = saved.content;
  expect((await run(read)).outputs[0].rows.map((row) => row.takings)).toEqual(takings);
});
