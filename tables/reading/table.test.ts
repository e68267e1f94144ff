import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTable } from './table.ts';

const latin = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const utf16 = (text, big = false) =>
  latin(text.replace(/./gs, (character) => (big ? `\0${character}` : `${character}\0`)));
const column = (...cells) => readTable(`id\tx\n${cells.map((cell) => `a\t${cell}`).join('\n')}`);
const values = (...cells) => column(...cells).rows.map(({ x }) => x);

const PLAIN = 'sku,name,price\n00123,Café,12.5\n456,"Pot, large",1234.75\n';
const ROWS = [
  { sku: '00123', name: 'Café', price: 12.5 },
  { sku: '456', name: 'Pot, large', price: 1234.75 },
];

test.each(
  Object.entries({
    plain: PLAIN,
    'a byte-order mark': new TextEncoder().encode(`\uFEFF${PLAIN}`),
    'UTF-16': Uint8Array.of(0xff, 0xfe, ...utf16(PLAIN)),
    'unmarked UTF-16': utf16(PLAIN, true),
    'carriage returns': PLAIN.replaceAll('\n', '\r'),
    semicolons: 'sku;name;price\r\n00123;Café;12,5\r\n456;Pot, large;1.234,75 €',
    'a declared separator': 'sep=;\nsku;name;price\n="00123";Café;12,5\n456;Pot, large;1\u00a0234,75',
    'copied cells': 'sku\tname\tprice\n00123\tCafé\t$12.50\n456\tPot, large\t$1,234.75\n',
    'a title and empty rows': `Prices,,\nExported by,Ada\n\n${PLAIN.replaceAll('\n', '\n,,\n')}`,
    'spaces and empty columns': ', sku , name, price,\n,00123, Café, 12.5,\n,456, "Pot, large" , 1234.75,',
    'a code fence': `\`\`\`csv\n${PLAIN}\`\`\`\n`,
    'full-width digits': PLAIN.replace('12.5', '１２．５'),
    'a repeated header': PLAIN.replace('456', 'sku,name,price\n456'),
  }),
)('reads %s', (_, source) => {
  expect(readTable(source)).toMatchObject({ rows: ROWS, doubts: [] });
});

test('quotes and line breaks stay in their cell', () => {
  expect(values('"one\r\n""two"""', '"Best" mug', '5" nail')).toEqual(['one\n"two"', '"Best" mug', '5" nail']);
  const cell = fc.string({ unit: fc.constantFrom(...'a ,;\t"\n|') }).map((text) => `<${text}>`);
  const rows = fc.array(fc.record({ a: cell, b: cell }), { minLength: 1 });
  const survives = fc.property(rows, fc.constantFrom(',', ';', '\t'), (rows, separator) => {
    const lines = rows.map(({ a, b }) => [a, b].map((text) => `"${text.replaceAll('"', '""')}"`).join(separator));
    expect(readTable([`a${separator}b`, ...lines].join('\n')).rows).toEqual(rows);
  });
  fc.assert(survives, { seed: 1, numRuns: 300 });
});

test('a column is typed as a whole', () => {
  expect(values('(5)', '−2.5', '1e-3', 'n/a', '')).toEqual([-5, -2.5, 0.001, null, null]);
  expect(values('7%', '1.1%')).toEqual([0.07, 0.011]);
  expect(values('TRUE', 'false')).toEqual([true, false]);
  for (const cells of [['1', '007'], ['4006381333931'], ['12E3'], ['1.2.26'], ['$1', '€2'], ['1,5', '2.5']]) {
    expect(values(...cells)).toEqual(cells);
  }
  expect(column('1,5', '2.5').warnings[0]).toContain('line 3 has "2.5"');
  expect(readTable('price\n1,5\n2,25').rows).toEqual([{ price: 1.5 }, { price: 2.25 }]);
});

test.each(['2026-04-25', '25/04/2026', '4/25/26', '25.04.2026', '25-Apr-26', 'April 25, 2026', '4/25/2026 12:00 AM'])(
  'reads the date %s',
  (text) => expect(values(text)).toEqual([new Date('2026-04-25')]),
);

test('what is ambiguous is settled by evidence or left as a doubt', () => {
  expect(values('1,234', '2,5')).toEqual([1.234, 2.5]);
  expect(values('1,234', '2.5')).toEqual([1234, 2.5]);
  expect(values('03/04/2026', '04/25/2026')[0]).toEqual(new Date('2026-03-04'));
  expect(readTable('a;b\n1.234;2,5').rows).toEqual([{ a: 1234, b: 2.5 }]);

  const file = latin('name;price;day\nCaf\xe9 \x80;1,234;03/04/2026');
  expect(readTable(file).doubts.map(({ id }) => id)).toEqual(['encoding', 'decimal:price', 'dateOrder:day']);
  expect(readTable(file, [], { encoding: 'windows-1252', decimal: '.', 'dateOrder:day': 'day-first' }).rows).toEqual([
    { name: 'Café €', price: 1234, day: new Date('2026-04-03') },
  ]);
  expect(readTable('A,1.5\nB,2').doubts[0].id).toBe('header');
  expect(readTable('A,1.5', ['sku', 'price'], { header: 'no' }).rows).toEqual([{ sku: 'A', price: 1.5 }]);
});

test('units, totals and dates as counts of days are asked about', () => {
  const text = 'sku,price,date\n,EUR,\nA,2,46115\nTotal,2,';
  expect(readTable(text).doubts.map(({ id }) => id)).toEqual(['units', 'totals', 'serialDates:date']);
  expect(readTable(text, [], { units: 'skip', totals: 'skip', serialDates: 'yes' }).rows).toEqual([
    { sku: 'A', price: 2, date: new Date('2026-04-03') },
  ]);
});

test('required columns are spelt as the script spells them, and no column is lost', () => {
  const [row] = readTable(' Unit Price ,a,a,,__proto__\n1,2,3,4,5', ['unitPrice']).rows;
  expect(Object.keys(row)).toEqual(['unitPrice', 'a', 'a 2', 'Column 4', '__proto__']);
});

test.each([
  ['no column named "price". It has "sku" and "prize"', 'sku,prize\nA,1'],
  ['Line 4 has 3 cells', 'sku,price\n"A\nB",1\nC,1,50'],
  ['Line 2 has a quotation mark', 'sku,price\n"A,1\nB,2'],
  ['nothing in this table', '\n,,\n'],
  ['Line 2 has a character that is not UTF-8', latin('\xc3\xa9\xc3\xa9\n\xe9')],
  ['.xlsx', latin('PK\x03\x04')],
  ['not text', latin('\x89PNG\r\n\x1a\n\0\0\0\r')],
  ['the limit is 20 MB', new Uint8Array(21 << 20)],
  ['2,000,000 cells', ','.repeat(2_000_001)],
])('refuses with "%s"', (message, source) => {
  expect(() => readTable(source, ['price'])).toThrow(message);
});
