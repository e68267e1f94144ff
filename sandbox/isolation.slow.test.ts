import { createSandbox } from 'kernelpad/sandbox';
import { describe, expect, test } from 'vitest';
import { inEach, THREADS, useSandbox } from './fixtures/harness.ts';
import { events } from './fixtures/kernel.ts';
import { trouble, unending } from './fixtures/trouble.ts';

const bare = { kernel: trouble, contract: undefined };

inEach(THREADS, ({ run, value, error }) => {
  test('shares no globals, prototypes or random sequence', async () => {
    const script = 'const seen = [globalThis.a, [].b]; globalThis.a = Array.prototype.b = 1; export default seen';
    expect([await value(script), await value(script)].flat()).toEqual(Array(4).fill(undefined));
    expect(await value('export default Math.random()')).not.toBe(await value('export default Math.random()'));
  });

  test('shows none of the memory of the run before', async () => {
    await value('globalThis.kept = Array.from({ length: 40 }, () => new Uint8Array(1e5).fill(7))');
    const script = `const grown = new ArrayBuffer(1, { maxByteLength: 1e5 }); grown.resize(1e5);
      const all = [grown, new ArrayBuffer(1e5), new ArrayBuffer(1).transfer(1e5), new SharedArrayBuffer(1e5)];
      export default all.map((buffer) => new Uint8Array(buffer).some(Boolean))`;
    expect(await value(script)).toEqual([false, false, false, false]);
  });

  test('keeps the bridge whole when built-ins are overwritten', async () => {
    const script = `Array.prototype.push = Array.prototype.map = Function.prototype.call = Reflect.apply =
      Object.keys = JSON.stringify = Map.prototype.get = () => { throw new Error('overwritten') };
      export default await lab.later({ a: [1] })`;
    expect(await value(script)).toEqual({ a: [1] });
  });

  test('reaches no undeclared member', async () => {
    for (const member of ['purge', 'wipe', '__proto__.wipe']) expect(await error(`books.${member}()`)).toBeDefined();
    expect((await run('books.add.constructor("return process")()')).error.name).toBe('ReferenceError');
    expect(events).toEqual([]);
  });

  test('is cancelled while it waits for an answer', async () => {
    const stop = new AbortController();
    const ask = () => new Promise(() => stop.abort());
    const script = 'try { await input.text("Name?") } finally { note("late") }';
    expect((await error(script, { ask, signal: stop.signal })).kind).toBe('cancelled');
    expect(events).toEqual([]);
  });
});

describe.each(THREADS)('$thread, without a contract', (mode) => {
  const { run, error } = useSandbox({ ...mode, ...bare });

  test('closes the scope with the error, and lets no late call through', async () => {
    await run('await work.touch(); try { for (;;); } finally { work.touch() }', { limits: { cpuMs: 100 } });
    expect(events).toEqual(['touch', 'rollback TimeoutError, aborted true']);
  });

  test('fails when the commit fails', async () => {
    expect((await error('await work.spoil()')).message).toContain('disk full');
  });

  test('reaches no private member or prototype', async () => {
    for (const member of ['_hidden', '__proto__._hidden', 'constructor.prototype._hidden'])
      expect(await error(`await work.${member}()`)).toBeDefined();
    expect(events).not.toContain('hidden');
  });
});

test('gives up on a factory that hangs', async () => {
  const sandbox = await createSandbox(bare);
  expect((await sandbox.run('await stuck.go()', { limits: { wallMs: 100 } })).error.kind).toBe('timeout');
  await expect(sandbox.close()).rejects.toThrow('has not finished');
});

test('rolls back when onEnd fails', async () => {
  const sandbox = await createSandbox({ kernel: unending });
  events.length = 0;
  expect((await sandbox.run('await work.spoil()')).error.message).toContain('onEnd failed: unbalanced');
  expect(events).toEqual(['rollback Error, aborted true']);
  await sandbox.close();
});

test('runs beside a spinning script, queues in order, and cancels on abort and close', async () => {
  const sandbox = await createSandbox({ ...bare, workers: 2, limits: { cpuMs: Infinity } });
  const spinning = sandbox.run('for (;;);');
  const order = [];
  await Promise.all([1, 2, 3].map((n) => sandbox.run(`export default ${n}`).then(({ value }) => order.push(value))));
  expect(order).toEqual([1, 2, 3]);
  const waiting = sandbox.run('await host.never()');
  const stop = new AbortController();
  const queued = sandbox.run('work.touch()', { signal: stop.signal });
  stop.abort();
  expect((await queued).error.kind).toBe('cancelled');
  await sandbox.close();
  expect([(await spinning).error.kind, (await waiting).error.kind]).toEqual(['cancelled', 'cancelled']);
});

test('names a missing or wrong engine', async () => {
  for (const wasmUrl of ['/missing/engine.wasm', 'data:,page', 'data:;base64,AGFzbQEAAAA='])
    await expect(createSandbox({ ...bare, wasmUrl })).rejects.toThrow(`Cannot load the script engine from ${wasmUrl}`);
});
