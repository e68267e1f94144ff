import { AbortController, AbortSignal } from './abort.ts';
import { amend, named } from './define/amend.ts';
import { fromAsync } from './from-async.ts';
import { webGlobals } from './web/index.ts';
import { performance } from './web/performance.ts';
import { getRandomValues } from './web/random-values.ts';

/** Adds the built-ins that version 1 recordings never saw. A global service keeps its name, so those come first. */
export function installAdditions(): void {
  amend(Array, 'fromAsync', { value: named(fromAsync, 'fromAsync', 1) });
  amend(webGlobals.crypto, 'getRandomValues', { value: getRandomValues, enumerable: true });
  for (const [name, value] of Object.entries({ AbortController, AbortSignal, performance })) {
    if (!(name in globalThis)) amend(globalThis, name, { value });
  }
}
