import type { Example, Kernel, User } from '../../../core/kernel.ts';
import { DEFAULT_LIMITS, type Limits, MB } from '../../../sandbox/run.ts';
import type { LazySandbox } from './lazy-sandbox.ts';
import type { Outline } from './split-contract.ts';

/** All that the IDE knows of where its services live. */
export interface Backend extends LazySandbox {
  name: string;
  contract: Outline;
  examples: readonly Example[];
  /** What opens when nothing is saved, in place of the first example. */
  starter?: Example;
  /** Who is signed in, when the services are a server's. */
  user?: Pick<User, 'id' | 'name'>;
  /** The kernel's own, for the editor's types. */
  loadModule?: Kernel['loadModule'];
  /** Those that differ from the defaults. */
  limits?: Partial<Limits>;
}

export function maxSourceBytes({ limits }: Backend): number {
  return (limits?.sourceMb ?? DEFAULT_LIMITS.sourceMb) * MB;
}
