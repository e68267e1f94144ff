import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { isFloating } from '../../core/values.ts';
import { openWorkbook } from '../workbook/open.ts';
import { writeWorkbook } from '../writing/workbook.ts';
import { openTable } from './open-table.ts';
import { readUnattended } from './table-answer.ts';

const FORMATS = ['00000', 'dd/mm/yyyy\\ hh:mm', '[h]:mm', '#,##0.00 &quot;days&quot;;[Red]-0', '[$-407]mmmm'];
const [ZIP_CODE, MOMENT, HOURS, DAYS, MONTH, DAY] = [1, 2, 3, 4, 5, 6];

const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const rowsXml = (rows) => `<sheetData>${rows.map((cells) => `<row>${cells.join('')}</row>`).join('')}</sheetData>`;
const oneColumn = (...cells) => rowsXml([[text('x')], ...cells.map((cell) => [cell])]);

/** Each sheet is the XML inside its element, by its attributes. */
function workbook(sheets, { settings = '', strings = '' } = {}) {
  const relation = (id, type, path) => `<Relationship Id="${id}" Type="t/${type}" Target="${path}"/>`;
  const list = Object.entries(typeof sheets === 'string' ? { 'name="One"': sheets } : sheets);
  const files = {
    '_rels/.rels': `<Relationships>${relation('a', 'officeDocument', '/xl/book.xml')}</Relationships>`,
    'xl/book.xml': `<x:workbook>${settings}${list.map(([own], at) => `<x:sheet ${own} rel:id="s${at}"/>`).join('')}</x:workbook>`,
    'xl/_rels/book.xml.rels': `<Relationships>${list.map((_, at) => relation(`s${at}`, 'worksheet', `../${at}.xml`)).join('')}
      ${relation('b', 'styles', 'styles.xml')}${relation('c', 'sharedStrings', 'strings.xml')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${FORMATS.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code}"/>`).join('')}</numFmts>
      <cellXfs>${[0, 164, 165, 166, 167, 168, 14].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(list.map(([, xml], at) => [`${at}.xml`, `<worksheet>${xml}</worksheet>`])),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])));
}

const read = (bytes, decisions = {}) => readUnattended(bytes, undefined, decisions);
const values = async (bytes, decisions) => (await read(bytes, decisions)).rows.map(({ x }) => x);

test('dates float, in both date systems', async () => {
  const cells = oneColumn(number(46115, DAY), number(46115.395833333336, MOMENT), number(59, MONTH));
  const dates = await values(workbook(cells));
  expect(dates).toEqual([new Date('2026-04-03'), new Date('2026-04-03T09:30Z'), new Date('1900-02-28')]);
  expect(dates.every(isFloating)).toBe(true);
  const mac = { settings: '<x:workbookPr date1904="true"/>' };
  expect(await values(workbook(oneColumn(number(44653, DAY)), mac))).toEqual([new Date('2026-04-03')]);
  const bare = workbook(rowsXml([[text('date')], [number(44653)]]), mac);
  expect((await read(bare, { serialDates: 'yes' })).rows).toEqual([{ date: new Date('2026-04-03') }]);
});

test.each([
  [
    [number(1.234), number(277207090000), number('1E-7'), number(2, DAYS)],
    [1.234, 277207090000, 1e-7, 2],
  ],
  [
    [number(501, ZIP_CODE), number(12345, ZIP_CODE)],
    ['00501', '12345'],
  ],
  [
    [text('00123'), number(456)],
    ['00123', '456'],
  ],
  [
    [text('123'), text('456')],
    ['123', '456'],
  ],
  [
    [text('1,200.50'), number(3)],
    [1200.5, 3],
  ],
  [
    [text('3'), text('14')],
    [3, 14],
  ],
  [
    [text('1.1'), text('1.10')],
    ['1.1', '1.10'],
  ],
  [[number(1.5, HOURS)], ['36:00']],
  [
    ['<c t="b"><v>1</v></c>', '<c t="b"><v>0</v></c>'],
    [true, false],
  ],
  [['<c><f>1+1</f><v>2</v></c>'], [2]],
  [['<c t="str"><f>A1</f><v>a &amp; &#128512;_x000A_b</v></c>'], ['a & 😀\nb']],
])('%j reads as %j', async (cells, expected) => expect(await values(workbook(oneColumn(...cells)))).toEqual(expected));

test('shared text is joined, without its reading aid', async () => {
  const strings = '<si><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></si>';
  expect(await values(workbook(oneColumn('<c t="s"><v>0</v></c>'), { strings }))).toEqual(['東京']);
});

test('errors and formulas with no result are empty, and named', async () => {
  const cells = [number(1), '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', '<c><f>B2</f><v/></c>'];
  const bytes = workbook(rowsXml([[text('id'), text('x')], ...cells.map((cell, at) => [number(at), cell])]));
  expect(await values(bytes)).toEqual([1, null, null]);
  expect((await read(bytes)).warnings).toEqual([
    expect.stringContaining('B3 (#DIV/0!)'),
    expect.stringContaining('B4'),
  ]);
});

test('a merged title is skipped, and a merged label but no merged number fills its rows', async () => {
  const rows = [
    [text('Report')],
    ['Region', 'Store', 'Fee'].map(text),
    [text('N'), text('a'), number(5)],
    ['<c/>', text('b')],
  ];
  const merges = ['A1:C1', 'A3:A4', 'C3:C4'].map((range) => `<mergeCell ref="${range}"/>`).join('');
  expect((await read(workbook(rowsXml(rows) + merges))).rows).toEqual([
    { Region: 'N', Store: 'a', Fee: 5 },
    { Region: 'N', Store: 'b', Fee: null },
  ]);
});

test('the sheet is asked for, among those that show and have cells', async () => {
  const rest = { 'name="Blank"': '<sheetData/>', 'name="Lists" state="hidden"': oneColumn(number(3)) };
  const bytes = workbook({ 'name="A"': oneColumn(number(1)), 'name="B"': oneColumn(number(2)), ...rest });
  expect((await openTable(bytes))().doubts[0].options.map(({ value }) => value)).toEqual(['A', 'B']);
  await expect(read(bytes)).rejects.toThrow('sheet: "A"');
  await expect(read(bytes, { sheet: 'C' })).rejects.toThrow('It has "A" and "B"');
  expect([await values(bytes, { sheet: 'b' }), await values(bytes, { sheet: 'Lists' })]).toEqual([[2], [3]]);
  expect(await values(workbook({ 'name="A"': oneColumn(number(1)), ...rest }))).toEqual([1]);
});

test('a file that is too large, damaged or no workbook is refused', async () => {
  const claiming = (size) => {
    const bytes = workbook(oneColumn(number(1)) + ' '.repeat(100_000));
    const entry = strFromU8(bytes, true).lastIndexOf('PK\x01\x02');
    new DataView(bytes.buffer).setUint32(entry + 24, size, true);
    return bytes;
  };
  await expect(read(claiming(2 ** 30))).rejects.toThrow('unpacks to 1025 MB, and the limit is 100 MB');
  await expect(read(claiming(100))).rejects.toThrow('damaged');
  await expect(read(claiming(100).subarray(0, 300))).rejects.toThrow('damaged');
  await expect(read(zipSync({ 'content.xml': strToU8('<a/>') }))).rejects.toThrow('no .xlsx workbook');
  const far = Array.from({ length: 200 }, () => ['<c r="XFD1"><v>1</v></c>']);
  await expect(read(workbook(rowsXml(far)))).rejects.toThrow('2,000,000 cells');
});

test('what is written reads back, and text is never a formula', async () => {
  const row = { a: '=1+1', b: '00123', c: -1.5, d: new Date('2026-04-03T09:30:05Z'), e: true, f: null, g: 10n ** 20n };
  const bytes = await writeWorkbook([{ name: 'S', header: Object.keys(row), rows: [Object.values(row)] }]);
  expect((await read(bytes)).rows).toEqual([{ ...row, g: '100000000000000000000' }]);
  expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toContain('<f');

  const unit = fc.constantFrom(...'=<&"\'\t\n\0\x1b\ud800é😀', '_x0041_', ']]>');
  const survives = fc.asyncProperty(fc.string({ unit }), async (middle) => {
    const book = openWorkbook(await writeWorkbook([{ name: 'S', rows: [[`a${middle}b`]] }]), () => {});
    expect(book.sheets[0].read().rows[0].cells).toEqual([`a${middle}b`]);
  });
  await fc.assert(survives, { seed: 1, numRuns: 40 });
});

test('sheets get names that Excel takes, and a cell that it would not take is refused', async () => {
  const names = ['a/b', 'A:B', '', "'R&D'", 'History', 'x'.repeat(40), 'x'.repeat(41)];
  const book = openWorkbook(await writeWorkbook(names.map((name) => ({ name, rows: [[1]] }))), () => {});
  const expected = ['a b', 'A B 2', 'Sheet', 'R&D', 'History 2', 'x'.repeat(31), `${'x'.repeat(29)} 2`];
  expect(book.sheets.map(({ name }) => name)).toEqual(expected);
  await expect(writeWorkbook([{ name: 'S', rows: [['x'.repeat(40_000)]] }])).rejects.toThrow('A1 of the sheet "S"');
});
