import { type Cell, cellText, zoneOf } from '../../core/kernel.ts';

/** Without it, Excel reads the file in a legacy code page. */
const BYTE_ORDER_MARK = '\uFEFF';

/** Spreadsheets skip leading blanks, and some take the full-width signs too. */
const FORMULA = /^[\t\r\n]|^[\s\p{Cc}]*[=+\-@＝＋－＠]/u;
const NEGATIVE_NUMBER = /^-\d+([.,]\d+)?$/;

/**
 * CSV that a spreadsheet opens as it was shown. Text that would be a formula gets an apostrophe before it.
 * Where `locale` writes decimal commas, Excel expects them, and semicolons between the cells.
 */
export function writeCsv(rows: Iterable<readonly Cell[]>, locale = 'en', zone = zoneOf()): string {
  const decimalComma = (0.5).toLocaleString(locale).includes(',');

  function field(cell: Cell): string {
    const text = cellText(cell, zone);
    if (Number.isFinite(cell)) return decimalComma ? text.replace('.', ',') : text;
    const safe = FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
    return /[",;\t\r\n]|^ | $/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  }

  // An empty line would be skipped, so a lone empty cell is quoted.
  const lines = Array.from(rows, (row) => `${row.map(field).join(decimalComma ? ';' : ',') || '""'}\r\n`);
  return BYTE_ORDER_MARK + lines.join('');
}
