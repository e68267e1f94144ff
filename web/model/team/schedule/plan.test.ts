import { expect, test } from 'vitest';
import { cronOf, planOf, planText } from './plan.ts';

test.each([
  ['5 * * * *', 'every hour at :05'],
  ['0 0 * * *', 'every day at 00:00'],
  ['0 7 * * 1-5', 'every weekday at 07:00'],
  ['30 18 * * 0', 'every Sunday at 18:30'],
  ['0 9 15 * *', 'on day 15 of every month at 09:00'],
  ['0 9 31 * *', 'by the cron “0 9 31 * *”'],
  ['*/5 7 * * *', 'by the cron “*/5 7 * * *”'],
  ['@daily', 'by the cron “@daily”'],
])('%s is %s', (cron, words) => {
  expect([planText(planOf(cron)), cronOf(planOf(cron))]).toEqual([words, cron]);
});
