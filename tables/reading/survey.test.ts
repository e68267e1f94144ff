import { expect, test } from 'vitest';
import { isFloating } from '../../core/values.ts';
import { readTable } from './table.ts';
import { unattendedAnswer } from './table-answer.ts';

const column = (cells, decisions) => readTable(`id\tx\n${cells.map((cell) => `a\t${cell}`).join('\n')}`, [], decisions);
const values = ({ rows }) => rows.map(({ x }) => x);
const day = (text) => new Date(text);

test.each([
  [
    ['3648573136.15', '277207090000'],
    [3648573136.15, 277207090000],
  ],
  [
    ['£8.20', '+ £1,100.00', '£+2', '- £3'],
    [8.2, 1100, 2, -3],
  ],
  [
    ['12,-', '1.200,50', '3,– €'],
    [12, 1200.5, 3],
  ],
  [
    ['kr 1 200,50', '-3,00 kr', 'kr. 5,-'],
    [1200.5, -3, 5],
  ],
  [
    ['HK$1,200.50', '(HK$3.00)'],
    [1200.5, -3],
  ],
  [
    ['12.50 CAD', 'CAD -3'],
    [12.5, -3],
  ],
  [
    ['١٢٫٥', '\u200e-3'],
    [12.5, -3],
  ],
])('%j are amounts', (cells, numbers) => {
  expect(column(cells).doubts).toEqual([]);
  expect(values(column(cells))).toEqual(numbers);
});

test.each([
  [['5 SEK', '5 NOK']],
  [['4006381333931', '4.00638E+12']],
  [['DR1042', 'CR1043']],
  [['3 out 10', '4 out 10']],
  [['+ 44 20 7946 0958']],
  [['5 boxes 2026']],
])('%j stay text', (cells) => expect(values(column(cells))).toEqual(cells));

test.each([
  '25. März 2026',
  '25-Mrz-26',
  'Mittwoch, 25. März 2026',
  '25 mars 2026',
  '25 de marzo de 2026',
  '25 marca 2026',
  '25 марта 2026 г.',
  '25MAR2026',
  'Mar-25-2026',
  '2026-Mar-25',
  '25th of March 2026',
  '2026年3月25日',
  '2026. 3. 25.',
  'March 25, 2026 at 12 a.m.',
])('%s is a day', (text) => {
  const [date] = values(column([text]));
  expect([date, isFloating(date)]).toEqual([day('2026-03-25'), true]);
});

test('a time in GMT is an instant', () => {
  const dates = values(column(['Wed, 25 Mar 2026 09:30:00 GMT', '25 Mar 2026 10:30 GMT+0100']));
  expect(dates).toEqual([day('2026-03-25T09:30Z'), day('2026-03-25T09:30Z')]);
  expect(dates.some(isFloating)).toBe(false);
});

test.each([
  ['negative', 'DR', ['10.00 CR', '5.00 DR', '2.00'], String, [10, -5, 2], '"10.00 CR" on line 2'],
  ['negative', 'CR', ['10.00Cr', 'Dr 5.00'], String, [-10, 5], '"10.00Cr" on line 2'],
  ['compactDates', 'yes', ['20260511'], Number, [day('2026-05-11')], '"20260511" on line 2'],
  ['numbers', 'no', ['1.1', '1.2', '1.10'], Number, ['1.1', '1.2', '1.10'], '"1.10" on line 4'],
  ['numbers', 'yes', ['5000', '277207090000'], String, [5000, 277207090000], '"277207090000" on line 3'],
  ['strays', 'empty', ['5', 'TBC', '7'], String, [5, null, 7], '"TBC" on line 3'],
  ['strays', 'empty', ['2026-03-01', '2026-02-30'], String, [day('2026-03-01'), null], '"2026-02-30" on line 3'],
])('%s: %s decides %j, which is otherwise warned of', (setting, choice, cells, unasked, decided, named) => {
  const answer = unattendedAnswer(column(cells));
  expect(values(answer)).toEqual(cells.map((cell) => unasked(cell)));
  expect(answer.warnings).toEqual([expect.stringContaining(named)]);
  expect(answer.warnings[0]).toContain(`${setting}: "${choice}"`);
  for (const key of [setting, `${setting}:x`]) {
    const settled = unattendedAnswer(column(cells, { [key]: choice }));
    expect([values(settled), settled.warnings]).toEqual([decided, []]);
  }
});

test('a tab beside a quoted cell is no part of it', () => {
  expect(values(readTable('a,x,b\nq,"-1.00"\t,r\nq,\t"3,612.17"\t,r'))).toEqual([-1, 3612.17]);
});
