import type { RunRow, Runs } from '../history/runs.ts';
import type { Timing } from './cron.ts';
import type { Triggers } from './triggers.ts';

/**
 * Decides when and where queued runs and schedules are taken up. The store says what is owed, so a queue may hand out
 * the same thing twice, or lose it and be told again.
 */
export interface Queue {
  add(run: RunRow): Promise<void>;
  setSchedule(scriptId: string, timing: Timing | undefined): Promise<void>;
  /** Makes good what was lost between the store and the queue. */
  reconcile(): Promise<void>;
  /** Takes up nothing more, and resolves when all that it took up has ended. */
  close(): Promise<void>;
}

export interface QueueParts {
  runs: Runs;
  triggers: Triggers;
  concurrency: number;
  /** Carries out a run, if it is still queued. */
  perform(runId: string): Promise<void>;
  /** Queues a schedule's firing, if it has not been. */
  fire(scriptId: string, dueAt: number): Promise<void>;
}
