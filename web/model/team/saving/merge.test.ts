import { expect, test } from 'vitest';
import { mergeScripts } from './merge.ts';

const script = (files, name = 'S') => ({ name, entry: 'main.ts', files });
const ofLines = (letters) => script({ 'main.ts': [...letters].join('\n') });

test.each([
  ['abcd', 'Abcd', 'abcD', 'AbcD'],
  ['abcd', 'aBcd', 'abCd', 'aBCd'],
  ['abcd', 'xabcd', 'Abcdy', 'xAbcdy'],
  ['abcd', 'acd', 'abcD', 'acD'],
  ['abcd', 'aBcdx', 'aBcd', 'aBcdx'],
  ['abcd', 'aXcd', 'aYcd', undefined],
  ['abcd', 'ad', 'abCd', undefined],
  ['abcd', 'ad', 'abxcd', undefined],
  ['abcd', 'abcdx', 'abcdy', undefined],
])('the lines %s, edited to %s and to %s, give %s', (base, one, other, merged) => {
  for (const [ours, theirs] of [
    [one, other],
    [other, one],
  ])
    expect(mergeScripts(ofLines(base), ofLines(ours), ofLines(theirs))).toEqual(merged && ofLines(merged));
});

test('files and names merge too, but an edit of a deleted file does not', () => {
  const base = script({ 'main.ts': '', 'old.ts': 'a' });
  const deleting = script({ 'main.ts': '' }, 'Renamed');
  expect(mergeScripts(base, script({ ...base.files, constructor: 'b' }), deleting)).toEqual(
    script({ 'main.ts': '', constructor: 'b' }, 'Renamed'),
  );
  expect(mergeScripts(base, script({ 'main.ts': '', 'old.ts': 'b' }), deleting)).toBeUndefined();
});
