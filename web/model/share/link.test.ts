import { createHash } from 'node:crypto';
import fc from 'fast-check';
import lz from 'lz-string';
import { expect, test } from 'vitest';
import { scriptFiles } from '../../../core/kernel/script.ts';
import { fromBase62, toBase62 } from './base62.ts';
import { DICTIONARY } from './dictionary.ts';
import { bySlug } from './example-slug.ts';
import frozen from './fixtures/link-v1.json' with { type: 'json' };
import { parseFragment } from './fragment.ts';
import { decodeLink, encodeLink } from './link.ts';
import { mentioned } from './mentions.ts';

const MB = 2 ** 20;
const single = (text) => ({ name: 'One', ...scriptFiles(text) });
const open = (hash) => decodeLink(parseFragment(hash).value);
const { value } = frozen;

test('a version 1 link opens, and its dictionary is unchanged', () => {
  expect(decodeLink(value)).toEqual(frozen.script);
  expect(createHash('sha256').update(DICTIONARY).digest('hex')).toBe(
    '5930696e011f92df6574ea49a55866ac94eeb31d4fa441410bb2a1f989170386',
  );
});

test('any text survives, in letters and digits alone', () => {
  const unit = fc.oneof(
    fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code)),
    fc.constantFrom('\ud83d', '\ude00', '😀', '\ufeff', '\0', '\r', '\n', 'const '),
  );
  const text = fc.string({ unit });
  const path = fc.oneof(
    fc.constant('__proto__'),
    text.map((name) => `a${name.replaceAll('/', '')}.ts`),
  );
  const survives = (main, others) => {
    const script = { name: 'Été', entry: 'main.ts', files: Object.fromEntries([...others, ['main.ts', main]]) };
    const encoded = encodeLink(script);
    expect(encoded).toMatch(/^[0-9A-Za-z]+$/);
    expect(Object.entries(decodeLink(encoded).files)).toEqual(Object.entries(script.files));
  };
  fc.assert(fc.property(text, fc.array(fc.tuple(path, text), { maxLength: 3 }), survives), { seed: 5, numRuns: 200 });
  survives(
    fc
      .sample(text, { seed: 5, numRuns: 20_000 })
      .join('')
      .replace(/\p{Surrogate}/gu, DICTIONARY.slice(0, 60)),
    [],
  );
});

test('base 62 keeps bytes of every length', () => {
  for (let length = 0; length < 70; length++)
    for (const byte of [0, 255]) {
      const bytes = new Uint8Array(length).fill(byte);
      expect(fromBase62(toBase62(bytes))).toEqual(bytes);
    }
});

test.each([
  ...['.', ').', ',', '!', '>', '"', '…', '。', '_', '%22%3E', '%', '&utm_source=mail', '%20thanks'].map(
    (end) => `#script=${value}${end}`,
  ),
  `#script%3D${value}`,
  `#script%253d${value}`,
  `#${[...`script=${value}`].map((character) => `%${character.charCodeAt(0).toString(16)}`).join('')}`,
  `#script=${value.slice(0, 40)}%0D%0A%3E%20${value.slice(40, 80)}%E2%80%8B${value.slice(80)}.`,
])('a link that was handled roughly opens (%#)', (hash) => {
  expect(open(hash)).toEqual(frozen.script);
});

test('a link that is cut or changed anywhere says that it is damaged', () => {
  for (let at = 0; at < value.length; at++) {
    expect(() => open(`#script=${value.slice(0, at)}`)).toThrow('damaged');
    expect(() => decodeLink(value.slice(0, at) + (value[at] === 'x' ? 'y' : 'x') + value.slice(at + 1))).toThrow(
      'damaged',
    );
  }
});

test('a link says when it is from a newer version, or holds no sound script', () => {
  expect(() => decodeLink(`2${value.slice(1)}`)).toThrow('newer version');
  expect(() => decodeLink(encodeLink({ ...single(''), entry: 'gone.ts' }))).toThrow('damaged');
  expect(() => decodeLink(encodeLink({ name: 'x', entry: '../a.ts', files: { '../a.ts': '' } }))).toThrow('damaged');
});

test('the limit on source holds to the byte, both ways, and a bomb is refused', () => {
  const full = single('é'.repeat(MB / 2));
  const over = single(`${full.files['main.ts']}a`);
  expect(decodeLink(encodeLink(full, MB), MB)).toEqual(full);
  expect(() => encodeLink(over, MB)).toThrow('larger than 1 MB');
  expect(() => decodeLink(encodeLink(over), MB)).toThrow('larger than 1 MB');
  // Read to its end, this one would be called damaged for its missing entry.
  const bomb = encodeLink({ ...single(' '.repeat(12 * MB)), entry: 'gone.ts' }, Number.POSITIVE_INFINITY);
  expect(() => decodeLink(bomb)).toThrow('larger than 5 MB');
});

test('every example’s link, with its names, is shorter than lz-string’s of the bare code', async () => {
  const { gallery } = await import('../../../examples/retail/gallery.ts');
  expect(gallery.length).toBeGreaterThan(0);
  for (const { title, script } of gallery) {
    const { files, entry } = scriptFiles(script);
    const ours = `script=${encodeLink({ name: title, files, entry })}`;
    const theirs = lz.compressToEncodedURIComponent(Object.values(files).join(''));
    expect(ours.length, title).toBeLessThan(theirs.length);
  }
});

test('other fragments are left to their features', () => {
  expect(['', '#help=orders', '#scripts'].map(parseFragment)).toEqual([undefined, undefined, undefined]);
});

test('every example has a name of its own', () => {
  const examples = ['Low stock!', 'Low  stock', '在庫', '★'].map((title) => ({ title, script: '' }));
  expect([...bySlug(examples).keys()]).toEqual(['low-stock', 'low-stock-2', '在庫', 'example']);
});

test('a service is mentioned as a whole word, however it is spelt', () => {
  const texts = ['\\u006frders.list(); restock()', 'm\\u{61}il.send()'];
  expect(mentioned(['orders', 'stock', 'mail'], texts)).toEqual(['orders', 'mail']);
});
