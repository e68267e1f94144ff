import { expect, test } from 'vitest';
import { nextTimes, readTiming } from './cron.ts';

test.each([
  [
    '07:00 on weekdays, over a weekend with a change',
    '0 7 * * 1-5',
    'Europe/Paris',
    '2026-03-26T12:00Z',
    ['03-27T06:00', '03-30T05:00', '03-31T05:00'],
  ],
  [
    'a skipped time comes at the change',
    '30 2 * * *',
    'Europe/Paris',
    '2026-03-28T00:00Z',
    ['03-28T01:30', '03-29T01:00', '03-30T00:30'],
  ],
  [
    'a repeated time comes once',
    '30 2 * * *',
    'Europe/Paris',
    '2026-10-24T12:00Z',
    ['10-25T00:30', '10-26T01:30', '10-27T01:30'],
  ],
  [
    'an hourly one has the repeated hour too',
    '0 * * * *',
    'Europe/Paris',
    '2026-10-24T23:50Z',
    ['10-25T00:00', '10-25T01:00', '10-25T02:00'],
  ],
  [
    'a skipped midnight',
    '0 0 * * *',
    'America/Santiago',
    '2026-09-04T12:00Z',
    ['09-05T04:00', '09-06T04:00', '09-07T03:00'],
  ],
  [
    'a change of half an hour',
    '0 9 * * *',
    'Australia/Lord_Howe',
    '2026-10-02T00:00Z',
    ['10-02T22:30', '10-03T22:00', '10-04T22:00'],
  ],
])('%s', (_, cron, timeZone, after, expected) => {
  expect(nextTimes({ cron, timeZone }, Date.parse(after)).map((time) => time.slice(5, 16))).toEqual(expected);
});

test.each([
  [{ cron: 'daily' }, 'five fields'],
  [{ cron: '0 25 * * *' }, 'hour'],
  [{ cron: '0 0 30 2 *' }, 'never comes'],
  [{ cron: '0 7 * * *', timeZone: 'Mars/Olympus' }, 'Mars/Olympus'],
])('%j is refused', (timing, cause) => {
  expect(() => readTiming(timing)).toThrow(cause);
});
