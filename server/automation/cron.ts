import { Cron } from 'croner';
import { checkTimeZone } from '../../core/kernel.ts';
import { errorData } from '../../core/values.ts';
import { badRequest } from '../http/exchange.ts';

export interface Timing {
  cron: string;
  timeZone: string;
}

/**
 * The first firing after a time. One in the hour that a clock change skips comes at the change. One in the hour that
 * it repeats comes once, unless it is due every hour.
 */
export const nextFiring = ({ cron, timeZone }: Timing, after: number): number | null =>
  new Cron(cron, { timezone: timeZone }).nextRun(new Date(after))?.getTime() ?? null;

export function nextTimes(timing: Timing, after = Date.now()): string[] {
  const times: string[] = [];
  for (let at = nextFiring(timing, after); at !== null && times.length < 3; at = nextFiring(timing, at)) {
    times.push(new Date(at).toISOString());
  }
  return times;
}

/** Throws a 400. */
export function readTiming({ cron, timeZone = 'UTC' }: Record<string, unknown>): Timing {
  const fields = typeof cron === 'string' && cron.length <= 200 ? cron.trim().split(/\s+/) : [];
  const isShorthand = /^@\w+$/.test(String(cron));
  if (fields.length !== 5 && fields.length !== 6 && !isShorthand)
    throw badRequest('cron must have five fields, as in "0 7 * * 1-5": minute, hour, day, month and weekday.');
  let timing: Timing;
  let first: number | null;
  try {
    timing = { cron: fields.join(' '), timeZone: checkTimeZone(timeZone as string) as string };
    first = nextFiring(timing, Date.now());
  } catch (error) {
    throw badRequest(`The schedule cannot be read. ${errorData(error).message.replace(/^CronPattern: /, '')}`);
  }
  if (first === null) throw badRequest(`The time "${timing.cron}" never comes.`);
  return timing;
}
