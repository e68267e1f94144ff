import { defineKernel } from 'kernelpad';
import { createSandbox } from 'kernelpad/sandbox';
import { expect, test } from 'vitest';
import { useSandbox } from '../fixtures/harness.ts';

const { run, value, error } = useSandbox();

test('Array.fromAsync reads streams, promises and array-likes, and closes what it leaves', async () => {
  const script = `let isClosed = false;
    async function* numbers() { try { yield 1; yield 2; } finally { isClosed = true; } }
    const failed = await Array.fromAsync(numbers(), () => { throw 'no'; }).catch((reason) => reason);
    export default [failed, isClosed, await Array.fromAsync(numbers(), async (n, i) => n * 10 + i),
      await Array.fromAsync([lab.later('a'), 'b']), await Array.fromAsync({ length: 2, 0: lab.later(5) }),
      await Array.fromAsync(null).catch((error) => error.name)]`;
  expect(await value(script)).toEqual(['no', true, [10, 21], ['a', 'b'], [5, undefined], 'TypeError']);
});

test('getRandomValues fills just its view, anew each time', async () => {
  const script = `const all = new Uint32Array(6);
    crypto.getRandomValues(all.subarray(1, 3)); crypto.getRandomValues(all.subarray(3, 5));
    export default [all[0], all[5], new Set(all).size]`;
  expect(await value(script)).toEqual([0, 0, 5]);
  expect((await error('crypto.getRandomValues(new Float32Array(1))')).name).toBe('TypeMismatchError');
  expect((await error('crypto.getRandomValues(new Uint8Array(65537))')).name).toBe('QuotaExceededError');
});

test('a signal tells its listeners once and in order, and then those that follow it', async () => {
  const script = `const heard = [], controller = new AbortController(), { signal } = controller;
    const any = AbortSignal.any([signal]), removed = () => heard.push('removed');
    any.onabort = () => heard.push(any.reason.name);
    signal.addEventListener('abort', (event) => heard.push(event.type, any.aborted));
    signal.addEventListener('abort', removed);
    signal.onabort = () => heard.push('handler');
    signal.removeEventListener('abort', removed);
    controller.abort(); controller.abort('again');
    try { AbortSignal.abort('why').throwIfAborted(); } catch (reason) { heard.push(reason); }
    export default heard`;
  expect(await value(script)).toEqual(['abort', true, 'handler', 'AbortError', 'why']);
  expect((await error('lab.echo(new AbortController().signal)')).message).toContain('AbortSignal');
});

test('a service named performance keeps its name', async () => {
  const sandbox = await createSandbox({ kernel: defineKernel({ services: { performance: () => 7 } }) });
  expect((await sandbox.run('export default await performance()')).value).toBe(7);
  await sandbox.close();
});

test('all of them replay exactly, and a timeout keeps only an unfinished script waiting', async () => {
  const script = `AbortSignal.timeout(3_600_000);
    const start = performance.now(), signal = AbortSignal.timeout(20);
    await new Promise((resolve) => signal.addEventListener('abort', resolve));
    export default [signal.reason.name, performance.now() > start, performance.now(), performance.timeOrigin,
      crypto.getRandomValues(new Uint8Array(16)), await Array.fromAsync([lab.later(Math.random())])]`;
  const first = await run(script, { record: true });
  expect(first.value.slice(0, 2)).toEqual(['TimeoutError', true]);
  const recording = JSON.parse(JSON.stringify(first.recording));
  expect(await value(script, { replay: recording })).toEqual(first.value);
  expect((await run(script, { against: recording })).comparison.verdict).toBe('same');
});
