import { chmodSync, mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readEntry, writeEntry } from './store.ts';

function newPlace() {
  const folder = mkdtempSync(join(tmpdir(), 'kernelpad-cache-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return { folder, owner: process.getuid?.(), mayWrite: true };
}

test('it keeps the hundred entries that were used last, and files that are not its own', () => {
  const place = newPlace();
  writeFileSync(join(place.folder, 'notes.txt'), '');
  writeEntry(place, 'used', 'a');
  writeEntry(place, 'unused', 'b');
  for (const name of readdirSync(place.folder)) utimesSync(join(place.folder, name), 1, 1);
  readEntry(place, 'used');
  for (let index = 0; index < 99; index++) writeEntry(place, String(index), 'c');
  expect([readEntry(place, 'used'), readEntry(place, 'unused')]).toEqual(['a', undefined]);
  expect(readdirSync(place.folder)).toHaveLength(101);
  expect(readdirSync(place.folder)).toContain('notes.txt');
});

test('a read-only cache is read, and left as it is', () => {
  const place = newPlace();
  writeEntry(place, 'key', 'old');
  const readOnly = { ...place, mayWrite: false };
  writeEntry(readOnly, 'key', 'new');
  expect(readEntry(readOnly, 'key')).toBe('old');
});

test.skipIf(process.platform === 'win32')('what another user could have written is not trusted', () => {
  const place = newPlace();
  writeEntry(place, 'key', 'text');
  expect(readEntry({ ...place, owner: place.owner + 1 }, 'key')).toBeUndefined();
  chmodSync(place.folder, 0o777);
  expect(readEntry(place, 'key')).toBeUndefined();
});
