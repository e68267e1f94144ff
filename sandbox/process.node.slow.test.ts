import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'rolldown';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { defineKernel } from '../core/kernel/kernel.ts';
import { useSandbox } from './fixtures/harness.ts';
import testKernel from './fixtures/kernel.ts';
import contract from './fixtures/kernel.ts?contract';
import { createSandbox } from './sandbox.ts';

const folder = mkdtempSync(join(tmpdir(), 'kernelpad-process-'));
const outfile = join(folder, 'fixtures/process.mjs');
const measure = (command, ...args) => Number.parseFloat(execFileSync(command, args, { timeout: 100_000 }).toString());
const { error, value } = useSandbox({ workers: 1 });

beforeAll(async () => {
  symlinkSync(join(import.meta.dirname, 'generated'), join(folder, 'generated'), 'junction');
  const input = join(import.meta.dirname, 'fixtures/process.ts');
  await build({ input, platform: 'node', output: { file: outfile, codeSplitting: false } });
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each([[process.execPath], ['npx', 'deno', 'run', '-A', '--no-lock', '--no-config']])(
  'after a stop no core is busy, and the process exits: %s',
  (command, ...args) => expect(measure(command, ...args, outfile)).toBeLessThan(0.4),
);

test('memory is flat over 10,000 runs with faults among them', () => {
  expect(measure(process.execPath, '--max-semi-space-size=1', outfile, 'memory')).toBeLessThan(48);
});

test('a worker that dies fails its run and is replaced', async () => {
  const posted = vi.spyOn(Worker.prototype, 'postMessage');
  const onLog = () => posted.mock.contexts[0].terminate();
  expect((await error('console.log(1); await lab.never()', { onLog })).message).toContain('ended');
  posted.mockRestore();
  expect(await value('export default 1')).toBe(1);
});

test('the worker is ended when its engine cannot be loaded', async () => {
  const ended = vi.spyOn(Worker.prototype, 'terminate');
  const kernel = defineKernel({ services: {} });
  await expect(createSandbox({ kernel, wasmUrl: 'data:,page' })).rejects.toThrow('Cannot load the script engine');
  await vi.waitFor(() => expect(ended).toHaveBeenCalledOnce());
  ended.mockRestore();
});

test('with no Asyncify engine beside wasmUrl, a run that has spent its replays says what to do', async () => {
  const wasmUrl = join(folder, 'engine.wasm');
  copyFileSync(join(import.meta.dirname, 'generated/engine.wasm'), wasmUrl);
  const sandbox = await createSandbox({ kernel: testKernel, contract, wasmUrl, thread: 'same', waiting: 'replay' });
  const { error } = await sandbox.run('for (;;) lab.slowDouble(1)');
  await sandbox.close();
  expect(error).toMatchObject({ kind: 'limit', message: expect.stringContaining('Make lab.slowDouble async') });
  expect(error.message).toContain(join(folder, 'engine-asyncify.wasm'));
});

test('no worker keeps alive the async context of the run that started it', () => {
  expect(measure(process.execPath, '--expose-gc', outfile, 'contexts')).toBe(0);
});
