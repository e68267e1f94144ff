import type { ServiceHost } from '../../../core/kernel.ts';
import { preloadEngine, preloadWorker } from '../../../sandbox/engine.ts';
import type { Sandbox, SandboxOptions } from '../../../sandbox/run.ts';

export interface LazySandbox extends Sandbox {
  /** Loads the sandbox ahead of the first run. A failure is left for that run to meet and report. */
  warmUp(): void;
}

/** A sandbox that is loaded when it is first needed. */
export function lazySandbox(
  host: () => Promise<ServiceHost>,
  options: () => Promise<Omit<SandboxOptions, 'kernel'>>,
): LazySandbox {
  let sandbox: Promise<Sandbox> | undefined;

  function load(): Promise<Sandbox> {
    if (sandbox) return sandbox;
    // These are the larger downloads, so they do not wait for the code that asks for them.
    preloadWorker();
    preloadEngine();
    const opener = import('../../../sandbox/sandbox.ts').then(({ openSandbox }) => openSandbox);
    sandbox = Promise.all([opener, host(), options()]).then(([open, ...parts]) => open(...parts));
    sandbox.catch(() => {
      // The network may be back by the next run.
      sandbox = undefined;
    });
    return sandbox;
  }

  return {
    warmUp: () => void load(),
    run: async (script, options) => (await load()).run(script, options),
    close: async () => (await sandbox)?.close(),
  };
}
