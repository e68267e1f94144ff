import { expect, test } from 'vitest';
import { folderWith, kernelpad } from './command.ts';

/** A text with "café" in windows-1252 in place of its `*`. */
const legacy = (text: string) => Buffer.from(text.replace('*', 'caf\xe9'), 'latin1');
const DATA = { 'data.json': legacy('{\n"word": "*"}') };
const IMPORTED = { ...DATA, 'main.ts': "import data from './data.json'; console.log(data.word);" };
const COMPUTED = { ...DATA, 'main.ts': "const name = 'data'; console.log((await import('./' + name)).default.word);" };
const WARNING = 'warning: This file is not UTF-8, so it was read as windows-1252.';

test.each([
  ['a script', 'main.ts', { 'main.ts': legacy('\r\nconsole.log("*");') }],
  ['an import', 'data.json', IMPORTED],
  ['a computed import', 'data.json', COMPUTED],
])('run warns of %s in a legacy code page', async (_, name, files) => {
  const { code, stdout, stderr } = await kernelpad(folderWith(files), ['run', 'main.ts']);
  expect([code, stdout]).toEqual([0, 'café\n']);
  expect(stderr).toContain(`${name}:2: ${WARNING}`);
});

test('check counts a shared file in a legacy code page as one warning', async () => {
  const folder = folderWith({ ...IMPORTED, 'other.ts': IMPORTED['main.ts'] });
  const { code, stdout } = await kernelpad(folder, ['check', 'main.ts', 'other.ts']);
  expect(code).toBe(0);
  expect(stdout).toContain(`data.json:2: ${WARNING}`);
  expect(stdout).toContain('0 errors and 1 warning in 3 files.');
});

test('UTF-16 needs no warning', async () => {
  const folder = folderWith({ ...IMPORTED, 'data.json': Buffer.from('\ufeff{"word": "Мир"}', 'utf16le') });
  expect(await kernelpad(folder, ['run', 'main.ts'])).toMatchObject({ code: 0, stdout: 'Мир\n', stderr: '' });
});
