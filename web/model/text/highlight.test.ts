import fc from 'fast-check';
import { expect, test } from 'vitest';
import { highlight } from './highlight.ts';

test('finds keywords only as whole words, outside strings and comments', () => {
  const kinds = highlight('const format: Row = "if" + 1 // for').flatMap(({ kind }) => kind ?? []);
  expect(kinds).toEqual(['keyword', 'type', 'string', 'number', 'comment']);
});

test('loses no character', () => {
  const code = fc.string({ unit: fc.constantFrom(...'/*\'"`\\\n aA1.😀') });
  fc.assert(
    fc.property(code, (text) => highlight(text).reduce((all, token) => all + token.text, '') === text),
    { seed: 1 },
  );
});
