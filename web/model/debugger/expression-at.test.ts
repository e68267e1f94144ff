import { expect, test } from 'vitest';
import { expressionAt } from './expression-at.ts';

test.each([
  ['let a = total| + 1', 'total'],
  ['f(order|.id)', 'order'],
  ['order?.lines[0]!.sku|', 'order?.lines[0].sku'],
  ['[...größe|]', 'größe'],
  ['this.#count|', 'this.#count'],
  ['`sum $' + '{row.total|}`', 'row.total'],
  ['`total|`', undefined],
  ['"total|"', undefined],
  ['// total|', undefined],
  ['find().total|', undefined],
  ['orders.find|(1)', undefined],
  ['return| 1', undefined],
])('%s gives %s', (marked, expected) => {
  expect(expressionAt(marked.replace('|', ''), marked.indexOf('|'))).toBe(expected);
});
