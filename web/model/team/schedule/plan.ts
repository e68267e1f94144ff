export const REPEATS = {
  hour: 'Every hour',
  day: 'Every day',
  weekday: 'Every weekday',
  week: 'Every week',
  month: 'Every month',
  cron: 'Custom (cron)',
};

/** In cron's order. */
export const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

/** The last day that every month has. */
export const LAST_DAY = 28;

/** A schedule in plain choices. `repeat` says which of the others count. */
export interface Plan {
  repeat: keyof typeof REPEATS;
  /** Such as "07:00". Every hour, only its minutes count. */
  time: string;
  weekday: number;
  day: number;
  cron: string;
}

export const USUAL_CRON = '0 7 * * 1-5';

export function cronOf({ repeat, time, weekday, day, cron }: Plan): string {
  const [hour, minute] = time.split(':').map(Number);
  const at = `${minute} ${hour}`;
  return {
    hour: `${minute} * * * *`,
    day: `${at} * * *`,
    weekday: `${at} * * 1-5`,
    week: `${at} * * ${weekday}`,
    month: `${at} ${day} * *`,
    cron,
  }[repeat];
}

/** What the plain choices cannot say stays as cron. */
export function planOf(cron: string): Plan {
  const [minute, hour, day, , weekday] = cron.split(' ');
  const within = (text: string | undefined, least: number, most: number, usual: number): number =>
    /^\d+$/.test(text ?? '') && Number(text) >= least && Number(text) <= most ? Number(text) : usual;
  const time = [within(hour, 0, 23, 7), within(minute, 0, 59, 0)].map((part) => `${part}`.padStart(2, '0')).join(':');
  const choices = { time, weekday: within(weekday, 0, 6, 1), day: within(day, 1, LAST_DAY, 1), cron };
  const repeats = Object.keys(REPEATS) as Plan['repeat'][];
  return { ...choices, repeat: repeats.find((repeat) => cronOf({ ...choices, repeat }) === cron) ?? 'cron' };
}

/** Such as "every weekday at 07:00". */
export function planText({ repeat, time, weekday, day, cron }: Plan): string {
  return {
    hour: `every hour at :${time.slice(3)}`,
    day: `every day at ${time}`,
    weekday: `every weekday at ${time}`,
    week: `every ${WEEKDAYS[weekday]} at ${time}`,
    month: `on day ${day} of every month at ${time}`,
    cron: `by the cron “${cron}”`,
  }[repeat];
}
