import { type Script, scriptFiles } from '../core/kernel/script.ts';
import { hostServices } from '../core/kernel/service-host.ts';
import type { ServiceHost } from '../core/kernel/session.ts';
import { checkTimeZone } from '../core/kernel/time-zone.ts';
import { createManifest } from './host/manifest.ts';
import { Run, type Shared } from './host/run.ts';
import { TEARDOWN_MS } from './host/run-scope.ts';
import { notify } from './host/transcript.ts';
import { DEFAULT_LIMITS, mergeLimits } from './limits.ts';
import type { Sandbox, SandboxOptions } from './options.ts';
import { outsideRuns } from './platform/async-context.ts';
import { engineUrls } from './platform/engine-urls.ts';
import { loadEngine } from './platform/load-engine.ts';
import { cancelled } from './run-error.ts';
import { Pool } from './threads/pool.ts';
import type { Boot, Thread } from './threads/protocol.ts';
import { WorkerThread } from './threads/worker-thread.ts';

/** Starts a kernel's container and an engine for its scripts. */
export async function createSandbox(options: SandboxOptions): Promise<Sandbox> {
  return openSandbox(hostServices(options.kernel, options.contract), options);
}

/** The same, for services wherever they live. The sandbox owns them from here on. */
export async function openSandbox(services: ServiceHost, options: Omit<SandboxOptions, 'kernel'>): Promise<Sandbox> {
  const { contract, thread = 'worker', workers = 4, waitingRuns = Math.max(64, workers), waiting, onRun } = options;
  const limits = mergeLimits(DEFAULT_LIMITS, options.limits);
  const sandboxZone = checkTimeZone(options.timeZone);
  if (thread !== 'worker' && thread !== 'same')
    throw new TypeError(`thread must be 'worker' or 'same', but is ${thread}`);
  for (const [name, count] of Object.entries({ workers, waitingRuns })) {
    if (!Number.isInteger(count) || count < 1)
      throw new RangeError(`${name} must be a whole number from 1, but is ${count}`);
  }

  const manifest = createManifest(services, contract);
  // The compiler and the prelude are loaded on this thread only when they run on it.
  const { start } = thread === 'same' ? (await import('./threads/same-thread.ts')).SameThread : WorkerThread;
  const { url, asyncifyUrl } = engineUrls(options.wasmUrl);
  const boot = outsideRuns(() => loadEngine(url).then((module): Boot => ({ module, asyncifyUrl, manifest, waiting })));
  const startThread = (): Promise<Thread> => outsideRuns(() => start(boot));
  const shared: Shared = {
    services,
    contract,
    manifest,
    pool: new Pool(await startThread(), startThread, { workers, waitingRuns }),
    runs: new Map(),
    closingScopes: 0,
  };
  const { runs } = shared;
  let lastId = 0;
  let closing: Promise<void> | undefined;

  async function close(): Promise<void> {
    for (const run of runs.keys()) run.fail(cancelled());
    await Promise.all(runs.values());
    shared.pool.close();
    await (shared.closingScopes > 0 ? unlessStuck(services.close()) : services.close());
  }

  return {
    async run(source, runOptions = {}) {
      if (closing) throw new Error('Cannot run a script: the sandbox is closed');
      const script = checkedFiles(source);
      const timeZone = checkTimeZone(runOptions.timeZone) ?? sandboxZone;
      const zoned = timeZone === runOptions.timeZone ? runOptions : { ...runOptions, timeZone };
      const run = new Run(shared, script, zoned, mergeLimits(limits, runOptions.limits));
      const id = ++lastId;
      notify(onRun, { type: 'start', id, script });
      const running = run.execute();
      runs.set(run, running);
      const result = await running;
      runs.delete(run);
      notify(onRun, { type: result.ok ? 'end' : 'failure', id, script, result });
      return result;
    },
    close: () => (closing ??= close()),
  };
}

/** Singletons close only after every scope has, which one with a hanging factory or teardown never does. */
function unlessStuck(closing: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const message = "Cannot close the kernel's singletons: a factory or teardown of an earlier run has not finished";
    const timer = setTimeout(() => reject(new Error(message)), TEARDOWN_MS);
    closing.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

function checkedFiles(script: Script): ReturnType<typeof scriptFiles> {
  const files: unknown = typeof script === 'string' ? {} : script?.files;
  if (typeof files !== 'object' || files === null || Object.values(files).some((text) => typeof text !== 'string')) {
    throw new TypeError("A script must be source text, or { files: { 'main.ts': '…' } } with text for each file");
  }
  const checked = scriptFiles(script);
  return { files: { ...checked.files }, entry: checked.entry };
}
