import { preloadEngine } from '../../../sandbox/engine.ts';
import type { Sandbox } from '../../../sandbox/run.ts';
import type * as SandboxModule from '../../../sandbox/sandbox.ts';

export interface LazySandbox extends Sandbox {
  /** Loads the sandbox ahead of the first run. A failure is left for that run to meet and report. */
  warmUp(): void;
}

/** A sandbox that is loaded when it is first needed. `preload` fetches what `open` will want, meanwhile. */
export function lazySandbox(
  open: (module: typeof SandboxModule) => Promise<Sandbox>,
  preload?: () => Promise<unknown>,
): LazySandbox {
  let sandbox: Promise<Sandbox> | undefined;

  function load(): Promise<Sandbox> {
    if (sandbox) return sandbox;
    // The engine is the larger download, so it does not wait for the code that asks for it.
    preloadEngine();
    sandbox = Promise.all([import('../../../sandbox/sandbox.ts'), preload?.()]).then(([module]) => open(module));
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
