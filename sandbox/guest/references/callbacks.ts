import type { Invocation } from '../../../core/kernel.ts';
import type { Packed } from '../../../core/values.ts';
import {
  apply,
  create,
  createError,
  type ErrorData,
  errorData,
  isArray,
  Map,
  mapGet,
  mapSet,
} from '../../../core/values.ts';
import { receive } from '../bridge/bridge.ts';
import { use } from './use.ts';

type Callback = (...args: unknown[]) => unknown;

const ids = new Map<Callback, number>();
const callbacks: Callback[] = [];
/** Invocations that came ahead of an earlier one, by number. */
const early: Record<number, Invocation | undefined> = create(null);
const thrown: Record<number, unknown> = create(null);
let lastRun = 0;
let report: (error: unknown) => void;

/** `uncaught` ends the run with an error. */
export function reportCallbackErrors(uncaught: (error: unknown) => void): void {
  report = uncaught;
}

/** The number by which the host knows a function. */
export function idOfCallback(callback: Callback): number {
  if (callbacks.length === 0) void listen();
  let id = mapGet(ids, callback);
  if (id === undefined) {
    id = callbacks.length;
    callbacks[id] = callback;
    mapSet(ids, callback, id);
  }
  return id;
}

/** Keeps a request open for invocations to ride on. It does not keep the run alive. */
async function listen(): Promise<void> {
  try {
    for (;;) await use('listen', []);
  } catch {
    // A replay has come to the end of its recording.
  }
}

export const thrownIn = (invocation: number): unknown => thrown[invocation];

/** Calls the script's functions, in the order in which the host did. */
export function invokeAll(invocations: Invocation[]): void {
  for (let index = 0; index < invocations.length; index++) {
    const invocation = invocations[index] as Invocation;
    early[invocation[0]] = invocation;
  }
  // The missing ones are on their way to the listener. This request ends after them, and the run does not end before it.
  if (!early[lastRun + 1]) void use('release', [0]);
  for (let next = early[lastRun + 1]; next; next = early[lastRun + 1]) {
    delete early[++lastRun];
    invoke(next);
  }
}

function invoke({ 0: id, 1: callback, 2: given, 3: isAwaited }: Invocation): void {
  const call = (): unknown => {
    if (!isArray(given)) throw createError((given as ErrorData).name, (given as ErrorData).message);
    return apply(callbacks[callback] as Callback, undefined, receive(given as Packed) as unknown[]);
  };
  if (isAwaited) return void answer(id, call);
  try {
    call();
  } catch (error) {
    report(error);
  }
}

async function answer(id: number, call: () => unknown): Promise<void> {
  try {
    void use('return', [id, await call()], "The function's result");
  } catch (error) {
    thrown[id] = error;
    void use('throw', [id, errorData(error)]);
  }
}
