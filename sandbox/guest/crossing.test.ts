import { expect, test } from 'vitest';
import { inEach, THREADS } from '../fixtures/harness.ts';

inEach(THREADS, ({ run, value }) => {
  /** The engine's encoder takes the value if it can. Beside a Set it cannot, so `pack` does. */
  const bothWays = (expression) =>
    Promise.all(['0', 'new Set()'].map((other) => run(`export default [${expression}, ${other}]`)));
  const tagged = (tag, base = 'Object') => `(class extends ${base} { get [Symbol.toStringTag]() { return '${tag}' } })`;

  test.each([
    ['[new Number(1), new String("a"), new Boolean(false), Object(2n)]', [1, 'a', false, 2n]],
    ['new (class extends Number { unit = "kg" })(3)', 3],
    [`Object.assign(new ${tagged('Point')}(), { x: 1 })`, { x: 1 }],
    [`Object.assign(new ${tagged('Map')}(), { x: 1 })`, { x: 1 }],
    [`new ${tagged('Day', 'Date')}(5)`, new Date(5)],
    [`new ${tagged('Index', 'Map')}([[1, 2]])`, new Map([[1, 2]])],
    ['Object.assign(Object.create(Map.prototype), { x: 1 })', { x: 1 }],
    ['Object.assign(Object.create(Error.prototype), { x: 1 })', { x: 1 }],
    ['new URLSearchParams({ a: "1 2", b: "3" })', 'a=1+2&b=3'],
    ['new URL("https://example.com/?a=1").searchParams', 'a=1'],
    ['new URL("https://example.com/?a=1")', 'https://example.com/?a=1'],
  ])('%s crosses the same by either way', async (expression, expected) => {
    expect((await bothWays(expression)).map((result) => result.error ?? result.value[0])).toEqual([expected, expected]);
  });

  test.each([
    ['new TextEncoder()', 'a TextEncoder'],
    ['new TextDecoder()', 'a TextDecoder'],
    ['new Intl.Locale("en")', 'an Intl.Locale'],
    ['Intl.NumberFormat()', 'an Intl.NumberFormat'],
    ['new (class extends Intl.Collator {})()', 'an Intl.Collator'],
    ['new WeakRef({})', 'a WeakRef'],
    [`new ${tagged('Cache', 'WeakMap')}()`, 'a Cache'],
    ['[].values()', 'an Array Iterator'],
    ['[].values().map(String)', 'an Iterator Helper'],
    ['"a".matchAll(/a/g)', 'a RegExp String Iterator'],
    ['new URLSearchParams().keys()', 'a Generator'],
    ['Object(Symbol())', 'a Symbol'],
    ['new SharedArrayBuffer(1)', 'a SharedArrayBuffer'],
  ])('%s is refused by either way', async (expression, kind) => {
    for (const { error } of await bothWays(expression)) expect(error?.message).toContain(`holds ${kind} at [0]`);
  });

  test('a comment does not change how a boxed value crosses', async () => {
    expect(await value('// toJSON\nexport default lab.echo([new Number(1)])')).toEqual([1]);
  });

  test('structuredClone keeps a box', async () => {
    expect(await value('const n = structuredClone(Object(1)); export default [typeof n, +n]')).toEqual(['object', 1]);
  });

  test("the host's built-ins enter as their value, or are refused by name", async () => {
    const script = 'export const main = (given) => given';
    expect(await value(script, { inputs: { given: Object(1) } })).toBe(1);
    for (const given of [new URLSearchParams('a=1'), new TextDecoder(), new Intl.Locale('en'), new WeakRef({})]) {
      const { error } = await run(script, { inputs: { given } });
      expect(error?.message).toContain(`${given[Symbol.toStringTag]} at given, which cannot pass`);
    }
  });
});
