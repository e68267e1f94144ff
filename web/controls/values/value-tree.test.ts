import { expect, test } from 'vitest';
import { valueTree } from './value-tree.ts';

test('a long list unfolds in ranges, down to its last item', () => {
  const tree = valueTree(Array.from({ length: 20_001 }, (_, index) => index * 2));
  expect(tree.children.map(({ text }) => text)).toEqual(['[0 … 9999]', '[10000 … 19999]', '[20000 … 20000]']);
  expect(tree.children[2].children).toEqual([{ key: '20000', text: '40000' }]);
});

test('a cycle unfolds as far as it is followed', () => {
  const value = {};
  value.self = value;
  expect(valueTree(value).children[0].children[0].key).toBe('self');
});
