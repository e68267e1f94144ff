import { expect, test } from 'vitest';
import { folderWith, kernelpad } from './command.ts';

test('a hint follows the error, and is in the JSON with its fix', async () => {
  const { code, stdout, stderr } = await kernelpad(folderWith({ 'main.ts': 'print(1);' }), [
    'run',
    'main.ts',
    '--json',
  ]);
  expect(code).toBe(1);
  expect(stderr).toContain('Hint: Scripts do not have print.');
  expect(JSON.parse(stdout).error).toMatchObject({
    message: 'print is not defined',
    fix: { title: 'Change to console.log' },
  });
});

test('a run that did nothing says why main did not run', async () => {
  const result = await kernelpad(folderWith({ 'main.ts': 'function main() { console.log(1); }' }), ['run', 'main.ts']);
  expect(result).toMatchObject({ code: 0, stdout: '', stderr: expect.stringContaining('Add export') });
});
