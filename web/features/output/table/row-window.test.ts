import { expect, test } from 'vitest';
import { ROW_HEIGHT, rowWindow } from './row-window.ts';

test.each([30, 100_000, 2_000_000])('both ends of %i rows can be reached', (count) => {
  const start = rowWindow(count, 0);
  expect(start).toMatchObject({ first: 0, above: 0 });
  const height = start.end * ROW_HEIGHT + start.below;
  expect(rowWindow(count, height - 100)).toMatchObject({ end: count, below: 0 });
});
