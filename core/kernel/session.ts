import type { Providers } from '../container/index.ts';
import type { Packed } from '../values/packed.ts';
import type { CurrentRun } from './current-run.ts';

/** A call that was refused before it reached the service: the script's mistake, not the service's. */
export class CallRefused extends TypeError {}

/** What a method returned. A promise is boxed, so that it can be told from a wait for the service to be built. */
export type Returned = { packed: Packed } | { promise: Promise<Packed> };

/** One run's way to the services, on the thread that owns them. */
export interface Session {
  /**
   * The caller has checked the call against the contract. Answers at once when it can. Throws or rejects with
   * `CallRefused` or with the service's own error.
   */
  call(service: string, method: string, args: unknown[]): Returned | Promise<Returned>;
  /** The callable methods of a service. */
  methods(service: string): Promise<string[]>;
  loadModule(specifier: string): Promise<string | undefined>;
  /** Runs the kernel's `onEnd`. */
  end(): Promise<void>;
  /** Closes the scope: with an error it rolls back. No call reaches a service afterwards. */
  close(error?: Error): Promise<void>;
}

export interface SessionOptions {
  run: CurrentRun;
  /** The deepest nesting of a result. */
  depth: number;
  /** The size past which a result is not even copied. */
  maxBytes?: number;
  override?: Providers;
}

/** A kernel with a live container. */
export interface ServiceHost {
  readonly globals: boolean;
  /** Each service's name, and whether it is known to be a function. */
  readonly services: readonly { name: string; callable: boolean }[];
  open(options: SessionOptions): Session;
  close(): Promise<void>;
}
