import { expect, test } from 'vitest';
import { createOutput } from './create-output.ts';

function chart(rows, options) {
  const shown = [];
  createOutput((output) => shown.push(output)).chart(rows, options);
  return shown[0];
}

test('a chart finds its labels and its numbers', () => {
  expect(chart([{ sold: 3n, day: new Date('2026-03-04') }, { sold: NaN }])).toMatchObject({
    labels: ['2026-03-04', ''],
    series: [{ name: 'sold', values: [3, null] }],
  });
  expect(chart([{ year: 2026, sold: 1 }])).toMatchObject({ labels: ['2026'], series: [{ name: 'sold' }] });
  expect(chart([5, 7])).toMatchObject({ labels: ['1', '2'], series: [{ values: [5, 7] }] });
  expect(chart([])).toMatchObject({ labels: [], series: [] });
});

test('a chart that cannot be drawn says why', () => {
  const rows = [{ name: 'Tea', price: '3' }];
  expect(() => chart(rows)).toThrow('no column of numbers');
  expect(() => chart(rows, { y: 'price' })).toThrow('price holds text');
  expect(() => chart(rows, { y: 'cost' })).toThrow('no column cost. The rows have: name, price');
});

test('rows that share nothing draw a point for each row and series', () => {
  expect(chart([{ a: 1 }, { b: 2 }], { x: 'a', y: ['a', 'b'] }).series).toEqual([
    { name: 'a', values: [1, null] },
    { name: 'b', values: [null, 2] },
  ]);
});

test('a list is written as String writes it', () => {
  const list = [1, null, [undefined, 'a', []], new Map(), 2n];
  list.push(list);
  const shown = [];
  createOutput(({ text }) => shown.push(text)).text(list);
  expect(shown).toEqual([String(list)]);
});
