import { createHash, randomBytes } from 'node:crypto';
import type { User } from '../../core/kernel.ts';
import { raw, type Sql, sql } from '../store/sql.ts';
import { nextFiring, type Timing } from './cron.ts';

export interface ScheduleRow extends Timing {
  scriptId: string;
  /** Both are JSON. */
  inputs: string;
  runsAs: string;
}

const SCHEDULES = raw(
  'select script_id as "scriptId", cron, time_zone as "timeZone", inputs, runs_as as "runsAs", next_at as "nextAt" from kernelpad_schedules',
);

const hashOf = (secret: string): string => createHash('sha256').update(secret).digest('hex');

/** Each script's schedule and webhook. */
export class Triggers {
  readonly #store: Sql;

  constructor(store: Sql) {
    this.#store = store;
  }

  schedules(): Promise<ScheduleRow[]> {
    return this.#store.all(SCHEDULES);
  }

  async schedule(scriptId: string): Promise<ScheduleRow | undefined> {
    return (await this.#store.all<ScheduleRow>(sql`${SCHEDULES} where script_id = ${scriptId}`))[0];
  }

  async setSchedule(scriptId: string, { cron, timeZone }: Timing, inputs: object, user: User): Promise<void> {
    const next = nextFiring({ cron, timeZone }, Date.now());
    await this.#store.write(sql`insert into kernelpad_schedules
      values (${scriptId}, ${cron}, ${timeZone}, ${JSON.stringify(inputs)}, ${JSON.stringify(user)}, ${next})
      on conflict (script_id) do update set cron = excluded.cron, time_zone = excluded.time_zone,
        inputs = excluded.inputs, runs_as = excluded.runs_as, next_at = excluded.next_at`);
  }

  async endSchedule(scriptId: string): Promise<void> {
    await this.#store.write(sql`delete from kernelpad_schedules where script_id = ${scriptId}`);
  }

  /** `next_at` is the clock of a single process. On PostgreSQL the queue's engine keeps the time. */
  due(now: number): Promise<(ScheduleRow & { nextAt: number })[]> {
    return this.#store.all(sql`${SCHEDULES} where next_at <= ${now}`);
  }

  async advance(schedule: ScheduleRow & { nextAt: number }, now: number): Promise<void> {
    await this.#store.write(sql`update kernelpad_schedules set next_at = ${nextFiring(schedule, now)}
      where script_id = ${schedule.scriptId} and next_at = ${schedule.nextAt}`);
  }

  /** Gives a new secret, which ends the one before. It is random, so a plain hash keeps it safe. */
  async setWebhook(scriptId: string, user: User): Promise<string> {
    const secret = randomBytes(32).toString('base64url');
    await this.#store.write(sql`insert into kernelpad_webhooks values (${scriptId}, ${hashOf(secret)}, ${JSON.stringify(user)})
      on conflict (script_id) do update set secret_hash = excluded.secret_hash, runs_as = excluded.runs_as`);
    return secret;
  }

  async endWebhook(scriptId: string): Promise<void> {
    await this.#store.write(sql`delete from kernelpad_webhooks where script_id = ${scriptId}`);
  }

  /** Who a script's webhook runs as. With a `secret`, only if that is its secret. */
  async webhookUser(scriptId: string, secret?: string): Promise<User | undefined> {
    if (scriptId.includes('\0')) return undefined;
    const [row] = await this.#store.all<{ secret_hash: string; runs_as: string }>(
      sql`select secret_hash, runs_as from kernelpad_webhooks where script_id = ${scriptId}`,
    );
    return row && (secret === undefined || row.secret_hash === hashOf(secret)) ? JSON.parse(row.runs_as) : undefined;
  }
}
