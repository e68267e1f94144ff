import { expect, test } from 'vitest';
import { sortRows } from './sort.ts';

const sort = async (cells, direction) =>
  (
    await sortRows(
      cells.map((cell) => ({ cell })),
      'cell',
      direction,
    )
  ).map(({ cell }) => cell);

test('sorts numbers by value and text naturally, with empty cells last', async () => {
  const cells = ['A10', null, '1.5', 'a2', 10n, '1.25', -3];
  expect(await sort(cells, 'ascending')).toEqual([-3, '1.25', '1.5', 10n, 'a2', 'A10', null]);
  expect(await sort(cells, 'descending')).toEqual(['A10', 'a2', 10n, '1.5', '1.25', -3, null]);
});

test('keeps the order of equal rows in a long table', async () => {
  const rows = Array.from({ length: 9000 }, (_, id) => ({ id, group: (id * 7) % 13 }));
  expect(await sortRows(rows, 'group', 'descending')).toEqual([...rows].sort((a, b) => b.group - a.group));
});
