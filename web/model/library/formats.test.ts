import { expect, test } from 'vitest';
import { exportText, readScripts } from './export-file.ts';
import exported from './fixtures/export-v1.json' with { type: 'json' };
import saved from './fixtures/saved-v1.json' with { type: 'json' };
import { parseSaved, savedText } from './saved-script.ts';

const bytes = (data) => new TextEncoder().encode(JSON.stringify(data));

test('a version 1 record is read, and written the same', () => {
  const { version: _, ...fields } = saved;
  expect(parseSaved(JSON.stringify(saved))).toEqual(fields);
  expect(JSON.parse(savedText(fields))).toEqual(saved);
});

test('a version 1 export is read, and written the same', () => {
  const { untrusted: _, ...script } = exported.scripts[0];
  expect(readScripts('all.json', bytes(exported))).toEqual({ scripts: [script], warnings: [] });
  expect(JSON.parse(exportText(exported.scripts))).toEqual(exported);
});

test('an import names what it cannot read, and keeps the rest', () => {
  expect(() => readScripts('a.json', bytes({ ...exported, version: 2 }))).toThrow('newer version');
  expect(() => readScripts('a.json', bytes(null))).toThrow('not an export');
  expect(() => readScripts('a.xlsx', bytes(''))).toThrow('Only .ts and .js');
  const partly = readScripts('a.json', bytes({ ...exported, scripts: [{ name: 3 }, ...exported.scripts] }));
  expect(partly).toMatchObject({ scripts: [{ name: 'Prix d’été' }], warnings: [expect.stringContaining('Script 1')] });
  expect(readScripts('big.ts', new Uint8Array(6 * 2 ** 20).fill(32)).warnings).toEqual([
    expect.stringContaining('5 MB'),
  ]);
});

test('a source file is decoded, and a guess is named', () => {
  expect(readScripts('Wide.ts', Buffer.from('\ufeff// £', 'utf16le'))).toEqual({
    scripts: [{ name: 'Wide', entry: 'main.ts', files: { 'main.ts': '// £' } }],
    warnings: [],
  });
  expect(readScripts('old.JS', Buffer.from('// £', 'latin1'))).toEqual({
    scripts: [{ name: 'old', entry: 'main.js', files: { 'main.js': '// £' } }],
    warnings: [expect.stringContaining('windows-1252')],
  });
});
