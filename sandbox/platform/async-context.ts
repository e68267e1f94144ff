import { builtinModule } from './builtins.ts';

/** Calls a function in the async context that was captured. */
export type InContext = <Result>(work: () => Result) => Result;

const Resource = builtinModule?.('node:async_hooks').AsyncResource;

/** Captures what every `AsyncLocalStorage` holds now. Browsers have none, so there it only calls. */
export function captureContext(): InContext {
  if (!Resource) return (work) => work();
  // Not `AsyncLocalStorage.snapshot`, which is far slower on Node 20.
  const resource = new Resource('kernelpad');
  return (work) => resource.runInAsyncScope(work);
}

/**
 * The context in which this package was loaded. A worker or a promise keeps alive the context that made it, so what
 * outlives a run is made in this one.
 */
export const outsideRuns: InContext = captureContext();
