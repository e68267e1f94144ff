import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { writeCsv } from './csv.ts';

test('numbers stay numbers, in the way of the locale', () => {
  const rows = [['=é', -1.5, -2n, '-3', '-3+4', '00123', null, 'a"b']];
  expect(writeCsv(rows)).toBe(`\uFEFF'=é,-1.5,-2,-3,'-3+4,00123,,"a""b"\r\n`);
  expect(writeCsv([['a', -1.5]], 'de')).toBe('\uFEFFa;-1,5\r\n');
});

test('any text reads back, and never as a formula', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@ \t\r\n",;aé') });
  fc.assert(
    fc.property(fc.array(text, { minLength: 1 }), (row) => {
      const [read] = Papa.parse(writeCsv([row]), { delimiter: ',', newline: '\r\n' }).data;
      expect(read.map((cell) => cell.replace(/^'/, ''))).toEqual(row);
      for (const cell of read) expect(cell).not.toMatch(/^\s*[=+\-@]/);
    }),
    { seed: 1 },
  );
});
