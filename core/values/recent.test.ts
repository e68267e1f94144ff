import { expect, test } from 'vitest';
import { Recent } from './recent.ts';

test('it forgets what was used longest ago, and keeps nothing that is too heavy', () => {
  const recent = new Recent(10);
  recent.set('a', 1, 4);
  recent.set('b', 2, 4);
  recent.get('a');
  recent.set('c', 3, 4);
  recent.set('d', 4, 11);
  recent.set('c', 5, 6);
  expect(['a', 'b', 'c', 'd'].map((key) => recent.get(key))).toEqual([1, undefined, 5, undefined]);
});
