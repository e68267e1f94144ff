import { expect, test } from 'vitest';
import { useSandbox } from '../fixtures/harness.ts';

const { value, error } = useSandbox();

const withData = (main) => ({ files: { 'main.ts': main, 'data.json': '1' } });
const outcome = (list) => value(withData(`export default await import(${list}).then((m) => m.default, (e) => e.name)`));

test.each(['undefined', '{}', '{ other: 1 }', '{ with: undefined }', '{ with: {} }', '{ with: { type: "json" } },'])(
  'import() accepts %s',
  async (options) => expect(await outcome(`"./data.json", ${options}`)).toBe(1),
);

test.each([
  '5',
  'null',
  '"json"',
  '{ with: 5 }',
  '{ with: null }',
  '{ with: { type: 1 } }',
  '{ with: { type: "css" } }',
  '{ with: { a: "b" } }',
])('import() rejects %s', async (options) => expect(await outcome(`"./data.json", ${options}`)).toBe('TypeError'));

test('import() rejects with what reading its arguments throws', async () => {
  expect(await outcome('"./data.json", { get with() { throw new RangeError() } }')).toBe('RangeError');
  expect(await outcome('Symbol()')).toBe('TypeError');
});

test('a static import with an unknown attribute is refused with its position', async () => {
  expect(await error(withData('import "./data.json" with { type: "css" }'))).toMatchObject({
    kind: 'syntax',
    column: 29,
  });
});
