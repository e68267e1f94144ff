import { setTimeout as delay } from 'node:timers/promises';
import type { ScriptFiles } from '../../core/kernel.ts';
import { errorData } from '../../core/values.ts';
import { Halt, type RunOptions, type RunResult, runError, type Sandbox } from '../../sandbox/run.ts';
import { logFault } from '../http/exchange.ts';
import { Begun } from './begun.ts';
import { endingOf } from './ending.ts';
import type { ServerEvent } from './event.ts';
import type { Ending, RunRow, Runs } from './runs.ts';

const RETRY_MS = 2000;

export const savedAs = ({ id, script_id, version, cause }: RunRow): ServerEvent['saved'] => ({
  run: id,
  script: script_id,
  version,
  trigger: cause,
});

/** Carries out runs that have a row, and writes their history. */
export class RecordedRuns {
  readonly #sandbox: Sandbox;
  readonly #runs: Runs;
  readonly #closing: AbortSignal;

  constructor(sandbox: Sandbox, runs: Runs, closing: AbortSignal) {
    this.#sandbox = sandbox;
    this.#runs = runs;
    this.#closing = closing;
  }

  /** The run must be this process's. Follow it with `end`. */
  async execute(run: RunRow, source: Required<ScriptFiles>, options: RunOptions): Promise<RunResult> {
    const begun = new Begun(this.#runs, run);
    const stop = new AbortController();
    const { signal, approve } = options;
    const pass = (): void => stop.abort(signal?.reason);
    signal?.addEventListener('abort', pass);
    if (signal?.aborted) pass();
    const refuse = (error: unknown): boolean => {
      const message = `The run was stopped, because its next call could not be recorded. ${errorData(error).message}`;
      stop.abort(new Halt(runError('cancelled', message)));
      return false;
    };
    const note: RunOptions['approve'] = (call) => begun.note(call)?.then(() => true, refuse) ?? true;
    const approved: RunOptions['approve'] = approve && (async (call) => (await approve(call)) === true && note(call));
    try {
      const own = { record: true, signal: stop.signal, about: { saved: savedAs(run) } };
      return await this.#sandbox.run(source, {
        ...options,
        ...own,
        approve: options.preview ? approve : (approved ?? note),
      });
    } finally {
      signal?.removeEventListener('abort', pass);
      await begun.settled();
    }
  }

  /** Never rejects: the run's outcome stands even if the database is gone. Then the outcome alone is written later. */
  async end(run: RunRow, result: RunResult, status?: Ending['status']): Promise<void> {
    try {
      await this.#runs.end(run, endingOf(result, status));
    } catch (error) {
      logFault(`record the end of run ${run.id}`, error);
      const whyNoRecording = "The server could not store this run's output.";
      const outcome = {
        ...(result.ok ? { ok: true, value: undefined } : { ok: false, error: result.error }),
        stats: result.stats,
      };
      void this.#endLater(
        run,
        endingOf({ ...outcome, logs: [], outputs: [], calls: [], whyNoRecording } as RunResult, status),
      );
    }
  }

  async #endLater(run: RunRow, ending: Ending): Promise<void> {
    for (let isWritten = false; !isWritten && !this.#closing.aborted; ) {
      await delay(RETRY_MS, undefined, { ref: false });
      isWritten = await this.#runs.end(run, ending).then(
        () => true,
        () => false,
      );
    }
  }
}
