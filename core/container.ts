/** What the other layers use of the container. */

export type { Providers, Scope } from './container/index.ts';
export { createAsyncStorage } from './container/platform.ts';
