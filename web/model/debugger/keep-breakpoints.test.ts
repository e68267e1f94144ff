import { expect, test } from 'vitest';
import { itemsIn, testIde } from '../fixtures/ide.ts';
import stored from './fixtures/breakpoints-v1.json';
import { keepBreakpoints } from './keep-breakpoints.ts';

const CODE = 'let a = 1;\na++;';

function load(options) {
  const ide = testIde(options);
  keepBreakpoints(ide.debugging.breakpoints, ide.script, ide.preferences);
  return { ...ide, ...ide.debugging.breakpoints };
}

test('breakpoints survive an edit, a renaming and a reload, until they are removed', () => {
  const items = itemsIn();
  const first = load({ items });
  first.script.writeFile('main.ts', CODE);
  first.toggle('main.ts', 2);
  first.script.current.value = { files: { 'sums.ts': `${CODE}\n` }, entry: 'sums.ts' };
  const second = load({ items });
  expect(second.all.value).toEqual([{ file: 'sums.ts', line: 2 }]);
  second.toggle('sums.ts', 2);
  expect(load({ items }).all.value).toEqual([]);
});

test.each(['/', null])('each script has its own, with the namespace %s', (namespace) => {
  const { library, toggle, all } = load({ namespace });
  library.openDraft('One', CODE);
  toggle('main.ts', 1);
  library.openDraft('Two', 'other');
  expect(all.value).toEqual([]);
  library.openDraft('One', CODE);
  expect(all.value).toEqual([{ file: 'main.ts', line: 1 }]);
});

test.each([
  [stored, stored[0][1]],
  [[null, 5, [stored[0][0], [null, { file: 'main.ts', line: -1 }]]], []],
  [{}, []],
])('reads %j', (value, expected) => {
  const { preferences, library, all } = load({});
  preferences.write('breakpoints.v1', value);
  library.openDraft('One', CODE);
  expect(all.value).toEqual(expected);
});
