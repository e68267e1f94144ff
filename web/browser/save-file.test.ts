import { expect, test } from 'vitest';
import { safeType } from './save-file.ts';

test('keeps only types that cannot run', () => {
  expect(safeType('Text/CSV; charset=utf-8')).toBe('text/csv');
  for (const type of ['text/html', 'image/svg+xml', 'text/plain,text/html', '']) {
    expect(safeType(type)).toBe('application/octet-stream');
  }
});
