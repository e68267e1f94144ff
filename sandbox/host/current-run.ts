import type { CurrentRun } from '../../core/kernel.ts';

const ABORT = Symbol('abort');

/**
 * Node makes a signal when it is first read, which most runs can be spared. All runs share the getter: V8 keeps getters among
 * its long-lived objects, so one that closed over a run would keep the whole run until a full collection.
 */
const SIGNAL: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: { [ABORT]: AbortController }): AbortSignal {
    return this[ABORT].signal;
  },
};

export function withSignal(run: Omit<CurrentRun, 'signal'>, abort: AbortController): CurrentRun {
  return Object.defineProperty(Object.defineProperty(run, ABORT, { value: abort }), 'signal', SIGNAL) as CurrentRun;
}
