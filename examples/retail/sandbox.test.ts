import { createSandbox } from 'kernelpad/sandbox';
import { afterAll, expect, test } from 'vitest';
import { Database } from './database/database.ts';
import kernel from './kernel.ts';
import contract from './kernel.ts?contract';

const sandbox = await createSandbox({ kernel, contract });
afterAll(() => sandbox.close());

const price = async () => (await sandbox.run('export default (await products.find("00123")).price')).value;

test('a run commits when it succeeds, and rolls back when it fails or is stopped', async () => {
  await sandbox.run('await products.setPrice("00123", 7)');
  expect(await price()).toBe(7);

  await sandbox.run('await products.setPrice("00123", 8); throw new Error("no")');
  expect(await price()).toBe(7);

  const stop = new AbortController();
  const script = 'await products.setPrice("00123", 9); console.log("set"); for (;;) {}';
  const stopped = await sandbox.run(script, { signal: stop.signal, onLog: () => stop.abort() });
  expect(stopped.error.kind).toBe('cancelled');
  expect(await price()).toBe(7);
});

test('reader asks for a number and writer prints the result', async () => {
  const result = await sandbox.run('const x = reader(); writer(x / 0.87);', { ask: () => 87 });
  expect(result.error).toBeUndefined();
  expect(result.outputs).toEqual([{ kind: 'text', text: '100' }]);
});

test('a scope that is stopped during seeding closes before the seeding ends', async () => {
  const started = kernel.start();
  const stop = new AbortController();
  const scope = started.openScope({ signal: stop.signal, preview: false });
  const refused = expect(scope.resolve(kernel.services.orders)).rejects.toThrow();
  const { filled } = await scope.resolve(Database);
  stop.abort();
  expect(await Promise.race([filled, scope.close(stop.signal.reason).then(() => 'closed')])).toBe('closed');
  await refused;
  await started.close();
}, 30_000);

test('after a preview, the database and the outbox are exactly as before', async () => {
  const everything =
    'export default await Promise.all([products.list(), stock.levels(), orders.list({ status: "refunded" }), orders.salesBy("month"), mail.outbox()])';
  const before = (await sandbox.run(everything)).value;
  const changes = `await products.setPrice('00123', 1.23); await orders.refund(17, 'Broken'); await stock.adjust('00123', 'Leeds', 5);
    await mail.send({ to: 'ada@example.com', subject: 'Hello', body: '' });
    export default (await products.find('00123')).price`;
  const preview = await sandbox.run(changes, { preview: true });
  expect([preview.value, preview.calls.map((call) => call.status)]).toEqual([
    1.23,
    ['ok', 'ok', 'ok', 'skipped', 'ok'],
  ]);
  expect((await sandbox.run(everything)).value).toEqual(before);
});

test('a script fills a delivery from a stream, and its approver sees the totals', async () => {
  const script = `const delivery = await stock.delivery('York');
    for await (const line of orders.sold({ store: 'York', from: '2025-12-30' })) delivery.add(line.sku, line.quantity);
    await delivery.receive();
    export default (await orders.salesBy('store', { store: 'York', from: '2025-12-30' }))[0].units`;
  const asked = [];
  const { error, value } = await sandbox.run(script, { approve: (call) => asked.push(call) > 0 });
  expect(error).toBeUndefined();
  expect(asked).toMatchObject([{ service: 'Delivery', method: 'receive', object: { store: 'York', units: value } }]);
});
