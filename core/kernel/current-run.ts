import { token } from '../container/index.ts';
import type { Input } from './input.ts';
import type { OutputWriter } from './output.ts';
import type { ScriptFiles } from './script.ts';

/** A person, as the host's login knows them. */
export interface User {
  readonly id: string;
  readonly name?: string;
  // biome-ignore lint/suspicious/noExplicitAny: only with `any` does the host's own interface fit.
  readonly [field: string]: any;
}

/** The run that a service is working for. */
export interface CurrentRun {
  readonly script: Required<ScriptFiles>;
  /** Who the run is for: its `user` option, which a server sets from the login. */
  readonly user?: User;
  /** Aborted when the run fails or is stopped. */
  readonly signal: AbortSignal;
  /** True when the run only shows what it would do; its scope will roll back. */
  readonly preview: boolean;
  /** Asks the person who started the run. */
  readonly input: Input;
  /** Shows something to that person. */
  readonly output: OutputWriter;
}

/**
 * Provided by every run's scope.
 *
 * @example
 * scoped(Mailer, [CurrentRun], (run) => new Mailer(run.preview ? 'localhost' : 'mail.example'));
 */
export const CurrentRun = token<CurrentRun>('CurrentRun');
