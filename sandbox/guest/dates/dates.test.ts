import { createSandbox } from 'kernelpad/sandbox';
import { describe, expect, test } from 'vitest';
import { zoneOf } from '../../../core/kernel/time-zone.ts';
import { readFields } from '../../../tables/reading/fields.ts';
import { writeCsv } from '../../../tables/writing/csv.ts';
import { inEach, MODES, useSandbox } from '../../fixtures/harness.ts';
import kernel from '../../fixtures/kernel.ts';

const NEW_YORK = { timeZone: 'America/New_York' };
const FILE = 'day,opened,sent\n2026-04-01,2026-03-08 02:30,2026-04-01T09:30+02:00';
const ask = ({ kind }) => (kind === 'table' ? FILE : '2026-04-01');
const ASKED = "const picked = input.date('Day'); const [row] = input.table('File');";
const csvOf = ({ rows, timeZone }) => writeCsv(rows.map(Object.values), 'en', zoneOf(timeZone)).trim();

inEach(MODES, ({ run }) => {
  test.each([
    ['America/New_York', '03:30'],
    ['Pacific/Kiritimati', '21:30'],
  ])('what a person typed or a file holds reads the same in %s', async (timeZone, sent) => {
    const script = `${ASKED}
      output.table([row]); output.chart([{ at: row.opened, n: 1 }, { at: row.sent, n: 2 }]); output.text(row.opened);
      console.log(row.opened);
      const time = new Intl.DateTimeFormat('en-GB', { timeStyle: 'short' });
      export default [picked.getDate(), picked.toLocaleDateString('en-US'), row.day.getMonth(), row.opened.getHours(),
        time.format(row.opened), time.format(row.sent), String(row.opened), picked.toISOString()];`;
    const { value, outputs, logs } = await run(script, { ask, timeZone });
    const opened = 'Sun Mar 08 2026 02:30:00 GMT+0000';
    expect(value).toEqual([1, '4/1/2026', 3, 2, '02:30', sent, opened, '2026-04-01T00:00:00.000Z']);
    expect(csvOf(outputs[0])).toBe(`2026-04-01,2026-03-08 02:30,2026-04-01 ${sent}`);
    expect(outputs[1].labels).toEqual(['2026-03-08 02:30', `2026-04-01 ${sent}`]);
    expect([outputs[2].text, logs[0].text]).toEqual([
      `${opened} (Coordinated Universal Time)`,
      '2026-03-08T02:30:00.000Z',
    ]);
  });
});

describe('floating dates', () => {
  const { run, value } = useSandbox(NEW_YORK);

  test('a service and the host get an ordinary date', async () => {
    const result = await run(`${ASKED} lab.echo(new Set([picked])); lab.echo(picked); export default picked`, { ask });
    const dates = [result.value, ...result.calls[0].args[0], result.calls[1].args[0]];
    expect(dates).toStrictEqual(Array(3).fill(new Date('2026-04-01')));
    expect(dates.flatMap((date) => Reflect.ownKeys(date))).toEqual([]);
  });

  test('copies and changes float too', async () => {
    const script = `${ASKED}
      const next = new Date(picked); next.setDate(31); const again = input.date('Again', { default: row.opened });
      export default [next, structuredClone([picked])[0], new picked.constructor(+picked),
        new picked.constructor(2026, 3, 1), again, new Date(+picked)].map((date) => date.toLocaleString('sv'))`;
    expect(await value(script, { ask: (question) => question.default ?? ask(question) })).toEqual([
      '2026-05-01 00:00:00',
      ...Array(3).fill('2026-04-01 00:00:00'),
      '2026-03-08 02:30:00',
      '2026-03-31 20:00:00',
    ]);
  });

  test('a range may mix the two kinds, and a zone that is asked for is obeyed', async () => {
    const script = `${ASKED} export default [picked.toLocaleString('sv', { timeZone: 'Asia/Tokyo' }),
      Intl.DateTimeFormat('en-GB', { timeStyle: 'short' }).formatRange(picked, new Date(2026, 3, 1, 9))]`;
    expect(await value(script, { ask })).toEqual(['2026-04-01 09:00:00', expect.stringMatching(/^00:00\D+09:00$/)]);
  });

  test("main's inputs float, whether typed or left at their default", async () => {
    const field = (name, more) => ({ name, label: name, type: { kind: 'date' }, optional: true, ...more });
    const fields = [
      field('a'),
      field('b', { default: new Date('2026-04-01') }),
      field('c', { type: { kind: 'list', item: { kind: 'date' } } }),
    ];
    const { values } = readFields(fields, new Map(Object.entries({ a: '1 April 2026 1:00', c: '2026-04-01' })));
    const script = 'export const main = (a, b, c) => [a, b, ...c].map((date) => date.getDate())';
    expect(await value(script, { inputs: values })).toEqual([1, 1, 1]);
  });

  test("a host's own answer floats when it is a calendar day", async () => {
    const [day, instant] = [new Date('2026-04-01'), new Date('2026-04-01T12:00Z')];
    const rows = [day, instant].map((at) => ({ day, at }));
    const script = `${ASKED} export default [picked, row.day, row.at].map((date) => date.getHours())`;
    expect(await value(script, { ask: ({ kind }) => (kind === 'table' ? rows : day) })).toEqual([0, 0, 20]);
    expect(await value(script, { ask: ({ kind }) => (kind === 'table' ? rows : instant) })).toEqual([8, 0, 20]);
    expect(Reflect.ownKeys(day)).toEqual([]);
  });
});

describe('timeZone', () => {
  const { run, value } = useSandbox(NEW_YORK);
  const other = useSandbox({ thread: 'same' });
  const script = `const at = new Date(2026, 9, 4, 9); output.text([at]); output.table([{ at }]);
    export default [at.toISOString(), at.toLocaleTimeString('en-GB'), Intl.DateTimeFormat().resolvedOptions().timeZone]`;

  test("a run's outranks the sandbox's", async () => {
    expect(await value(script)).toEqual(['2026-10-04T13:00:00.000Z', '09:00:00', 'America/New_York']);
    const result = await run(script, { timeZone: 'Australia/Sydney' });
    expect(result.value).toEqual(['2026-10-03T22:00:00.000Z', '09:00:00', 'Australia/Sydney']);
    expect(result.outputs[0].text).toBe('Sun Oct 04 2026 09:00:00 GMT+1100 (Australian Eastern Daylight Time)');
    expect(csvOf(result.outputs[1])).toBe('2026-10-04 09:00');
  });

  test("the default is the host's", async () => {
    const expression = '[1800, 2026].map((year) => [+new Date(year, 9, 4), new Date(Date.UTC(year, 0)).getHours()])';
    expect(await other.value(`export default ${expression}`)).toEqual(new Function(`return ${expression}`)());
  });

  test.each([[run], [other.run]])('a replay uses the recorded zone, also for edited code %#', async (record) => {
    const original = await record(script, { record: true });
    const options = { replay: JSON.parse(JSON.stringify(original.recording)), timeZone: 'Asia/Kathmandu' };
    expect(await other.run(script, options)).toMatchObject({ value: original.value, outputs: original.outputs });
    const edited = 'export default +new Date(1999, 0, 1)';
    expect(await other.value(edited, options)).toBe((await record(edited)).value);
  });

  test.each(['Mars/Olympus', '', '+02:00', 2, null])('%j is refused', async (timeZone) => {
    const message = `timeZone must be an IANA name such as 'Europe/Paris' or 'UTC', but is ${JSON.stringify(timeZone)}`;
    await expect(run('', { timeZone })).rejects.toThrow(message);
    await expect(createSandbox({ kernel, timeZone })).rejects.toThrow(message);
  });
});
