import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { useSandbox } from '../../fixtures/harness.ts';

const { value } = useSandbox({ limits: { cpuMs: 100_000, wallMs: 100_000 } });

/** One number a day, from every way to make or read each of its hours. It runs in the guest and in Node. */
function everyHour(years) {
  const two = (number) => (number < 10 ? '0' : '') + number;
  const sums = {};
  for (const year of years) {
    for (let day = 1; day <= 366; day++) {
      const iso = new Date(Date.UTC(year, 0, day)).toISOString().slice(0, 10);
      let sum = 0;
      for (let hour = 0; hour < 24; hour++) {
        const minute = ((day + hour) % 4) * 15;
        const made = new Date(year, 0, day, hour, minute);
        const instant = new Date(Date.UTC(year, 0, day, hour, minute));
        for (const number of [
          +made,
          Date.parse(`${iso}T${two(hour)}:${two(minute)}`),
          new Date(year, 0, day, 12).setHours(hour, minute),
          instant.getHours() * 60 + instant.getMinutes(),
          instant.setDate(instant.getDate() + 1),
        ])
          sum = (sum * 31 + number) % 1_000_000_007;
      }
      sums[iso] = sum;
    }
  }
  return sums;
}

function corners() {
  const texts = `2026-10-04|2026-10|2026|2026-10-04T02:30|2026-10-04T02:30:00.5|2026-10-04T02:30Z|2026-03-08T09:00+05:30|
2026-03-08 09:00|2026-03-08 09:00Z|2026/10/04|10/4/2026 2:30 PM|Oct 4 2026|4 October 2026 02:30|+002026-04-05T02:30|
Sun, 08 Mar 2026 09:00:00 GMT|Mar 8 2026 09:00 EST|Sun Mar 08 2026 09:00:00 GMT-0700 (PDT)|Mar 8 2026 (UTC)|no date|`;
  const fields = ['FullYear', 'Month', 'Date', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'];
  const read = (date) => [
    [...fields, 'Day', 'Year', 'Time'].map((field) => date[`get${field}`]()),
    [date.toString(), date.toDateString(), date.toTimeString()].map((text) => text.replace(/ \(.*/, '')),
    Math.trunc(date.getTimezoneOffset()),
    date.toLocaleString('en-GB'),
  ];
  const dates = [[1800, 0, 1], [-1, 5], [99, 0], [2026, 9, 4], [2026, NaN], [NaN], [null], [[2026, 3, 4]], [1e15]];
  class Mine extends Date {}
  return JSON.stringify([
    texts.split(/\|\n?/).map((text) => [text, Date.parse(text), +new Date(text), +new Date(Object(text))]),
    dates.map((args) => read(new Date(...args))),
    [...fields, 'Year'].map((field) =>
      [[3], [], [9, 4, 2, 30], ['x']].map((args) =>
        [1791e9, NaN].map((time) => new Date(time)[`set${field}`](...args)),
      ),
    ),
    [8.64e15, -8.64e15].map((time) => new Date(time).getFullYear()),
    [Date.name, Date.length, Date.parse.length, Date.prototype.setHours.length, Date.prototype.getDay.name],
    [new Date().constructor === Date, typeof Date(), new Mine(2026, 9, 4) instanceof Mine, +new Mine(2026, 9, 4)],
    [+new Date(new Date(1234)), +new Date({ valueOf: () => 5 }), Intl.DateTimeFormat('en').format(1791e9)],
  ]);
}

test.each([
  ['America/Los_Angeles', [2006, 2026]],
  ['Australia/Sydney', [2000, 2026]],
  ['Australia/Lord_Howe', [2026]],
  ['America/Sao_Paulo', [2018]],
  ['America/Havana', [2026]],
  ['America/St_Johns', [1988]],
  ['Pacific/Apia', [2011]],
  ['Africa/Casablanca', [2026]],
  ['Africa/Monrovia', [1972]],
])('local time in %s is as in Node, for every hour of %j', async (timeZone, years) => {
  const expression = `[(${everyHour})([${years}]), JSON.parse((${corners})())]`;
  const env = { ...process.env, TZ: timeZone };
  const expected = execFileSync(process.execPath, ['-p', `JSON.stringify(${expression})`], { env, encoding: 'utf8' });
  expect(await value(`export default ${expression}`, { timeZone })).toEqual(JSON.parse(expected));
});
