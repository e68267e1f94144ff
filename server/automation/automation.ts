import type { ScriptFiles, User } from '../../core/kernel.ts';
import { errorData } from '../../core/values.ts';
import { failedRun, Halt, type RunResult, runError } from '../../sandbox/run.ts';
import { type Access, checkedUser, publicUser } from '../access/access.ts';
import type { ServerLimits } from '../access/limits.ts';
import { endingOf, interruption } from '../history/ending.ts';
import type { ServerEvent } from '../history/event.ts';
import { type RecordedRuns, savedAs } from '../history/recorded-runs.ts';
import { isAutomatic, type NewRun, type RunRow, type Runs } from '../history/runs.ts';
import { HttpError, logFault } from '../http/exchange.ts';
import { typedInputs } from '../library/inputs.ts';
import type { Library, Published } from '../library/library.ts';
import { factsOf, fieldsOf } from '../library/scripts.ts';
import { StoreFault } from '../store/sql.ts';
import type { Queue } from './queue.ts';
import type { Triggers } from './triggers.ts';
import { answerByDefault } from './unattended.ts';

interface Parts {
  findUser?(id: string): User | null | undefined | Promise<User | null | undefined>;
  access: Access;
  library: Library;
  runs: Runs;
  recorded: RecordedRuns;
  triggers: Triggers;
  limits: ServerLimits;
  queue(): Queue;
  report(event: ServerEvent): void;
}

/** A script that kills its process must not do so for ever. */
const MOST_ATTEMPTS = 3;

const NO_SOURCE: Required<ScriptFiles> = { files: {}, entry: '' };

/** The runs that no person attends: from queueing them to their end, or their recovery after a crash. */
export class Automation {
  readonly #parts: Parts;
  readonly #underWay = new Set<AbortController>();
  #isStopped = false;
  /** As last counted, plus those that this process has added since. */
  #queued = 0;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** What is stored of a user. Without `findUser`, that is all that a later run will have. */
  keptOf(user: User): User {
    return this.#parts.findUser ? publicUser(user) : user;
  }

  /** Gives the new run, or the first with the same key. Undefined for a firing whose last has not ended. */
  async enqueue(run: NewRun): Promise<RunRow | undefined> {
    const { runs, limits, queue } = this.#parts;
    if (run.trigger !== 'schedule' && this.#queued >= limits.queuedRuns) await this.#countQueued();
    const isFull = run.trigger !== 'schedule' && this.#queued >= limits.queuedRuns;
    if (!isFull) this.#queued++;
    const added = isFull ? undefined : await runs.add({ ...run, user: this.keptOf(run.user) }, 'queued');
    // It is in the store, so the queue will hear of it in any case.
    if (added)
      await queue()
        .add(added)
        .catch((error) => logFault('queue a run', error));
    const found = added ?? (await runs.findByKey(run));
    if (found || !isFull) return found;
    const message = `Too many runs are queued: the limit is ${limits.queuedRuns}. The host can allow more by raising limits.queuedRuns.`;
    throw new HttpError(429, 'too-many-runs', message);
  }

  async fire(scriptId: string, dueAt: number): Promise<void> {
    const { triggers, library } = this.#parts;
    const [schedule, script] = await Promise.all([triggers.schedule(scriptId), library.scripts.find(scriptId)]);
    if (!schedule || script?.deleted_at !== null) return;
    const request = { inputs: JSON.parse(schedule.inputs), timeZone: schedule.timeZone };
    const user = JSON.parse(schedule.runsAs);
    await this.enqueue({ scriptId, version: script.published, user, trigger: 'schedule', key: String(dueAt), request });
  }

  async perform(id: string): Promise<void> {
    const { runs, recorded } = this.#parts;
    const [queued, { inputs, timeZone }] = await Promise.all([runs.find(id), runs.requestOf(id)]);
    if (queued?.status !== 'queued' || this.#isStopped) return;
    let prepared: { user: User; published: Published; inputs: Record<string, unknown> };
    try {
      const user = await this.#userOf(queued);
      const published = await this.#parts.library.published(user, 'run', queued.script_id as string);
      if (queued.cause === 'schedule' || queued.cause === 'webhook')
        await this.#parts.access.require(user, 'automate', factsOf(published.script));
      prepared = { user, published, inputs: typedInputs(fieldsOf(published.script), inputs) };
    } catch (error) {
      if (error instanceof StoreFault) throw error;
      return this.#refuse(queued, error);
    }
    const run = await runs.claim(queued, prepared.published.version);
    if (!run) return;
    const stop = new AbortController();
    this.#underWay.add(stop);
    if (this.#isStopped) this.stop();
    const options = {
      user: prepared.user,
      inputs: prepared.inputs,
      timeZone,
      ask: answerByDefault,
      signal: stop.signal,
    };
    const result = await recorded
      .execute(run, prepared.published.source, options)
      .catch((error) => failedRun(runError('runtime', errorData(error).message)));
    this.#underWay.delete(stop);
    const isCutShort = stop.signal.aborted && !result.ok && result.error.kind === 'cancelled';
    if (!isCutShort || !(await runs.requeue(run)))
      await recorded.end(run, result, isCutShort ? 'interrupted' : undefined);
  }

  /** Deals with the runs of processes that have died. */
  async recover(): Promise<void> {
    const { runs, queue } = this.#parts;
    for (const run of await runs.abandoned()) {
      const mayRepeat = (isAutomatic(run.cause) || run.cause === 'api') && run.attempts < MOST_ATTEMPTS;
      if (mayRepeat && (await runs.requeue(run))) await queue().add(run);
      else await this.#endUnrun(run, interruption(await runs.begunCalls(run.id)), 'interrupted');
    }
    await this.#countQueued();
  }

  /** Ends the runs under way. Those that have changed nothing are queued again. */
  stop(): void {
    this.#isStopped = true;
    const halt = new Halt(runError('cancelled', 'The run was stopped, because the server is shutting down.'));
    for (const controller of this.#underWay) controller.abort(halt);
  }

  async #countQueued(): Promise<void> {
    this.#queued = await this.#parts.runs.countQueued();
  }

  async #userOf({ runs_as }: RunRow): Promise<User> {
    const kept: User = JSON.parse(runs_as);
    const { findUser } = this.#parts;
    const user = findUser ? await findUser(kept.id) : kept;
    if (!user) throw new HttpError(403, 'no-user', 'That user no longer exists.');
    return checkedUser(user, 'findUser');
  }

  #refuse(run: RunRow, error: unknown): Promise<void> {
    if (!(error instanceof HttpError)) logFault(`look up or authorise the user of run ${run.id}`, error);
    const reason =
      error instanceof HttpError ? error.message.replace(/^You may/, 'They may') : "The server's log says why.";
    const { id, name = id } = JSON.parse(run.runs_as) as User;
    return this.#endUnrun(
      run,
      failedRun(runError('denied', `The script could not be run as ${name}. ${reason}`)),
      'failed',
    );
  }

  /** The sandbox has not told `onRun` of this ending. */
  async #endUnrun(run: RunRow, result: RunResult, status: 'failed' | 'interrupted'): Promise<void> {
    if (!(await this.#parts.runs.end(run, endingOf(result, status)))) return;
    const user = JSON.parse(run.runs_as);
    this.#parts.report({ type: 'failure', id: 0, script: NO_SOURCE, user, result, saved: savedAs(run) });
  }
}
