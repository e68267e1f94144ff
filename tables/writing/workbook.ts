import { Zip, ZipDeflate } from 'fflate';
import { type Cell, cellText, type Sheet } from '../../core/kernel.ts';
import { DAY_MS, floatingDate } from '../../core/values.ts';
import { columnName, SERIAL_1970 } from '../workbook/numbering.ts';
import { escapeXml, packageParts, STYLE, sheetPath, XML_HEAD, XMLNS } from './workbook-parts.ts';

/** Excel's own limits. */
const MOST = { rows: 1_048_576, columns: 16_384, characters: 32_767, name: 31 };

/** Spreadsheets disagree about the days before March 1900, and have none after 9999. */
const DATES = { from: Date.UTC(1900, 2, 1), to: Date.UTC(10_000, 0, 1) };

/** How much XML is compressed at a time, between pauses. */
const CHUNK_CHARACTERS = 200_000;

const SAMPLED_ROWS = 200;

/**
 * Writes an .xlsx file. Text is always text, never a formula, and the same sheets give the same bytes.
 * It awaits `pause` every few milliseconds, so that the thread can do other work or end this by throwing.
 */
export async function writeWorkbook(sheets: readonly Sheet[], pause?: () => unknown): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk as Uint8Array<ArrayBuffer>);
  });
  const encoder = new TextEncoder();

  async function add(path: string, pieces: Iterable<string>): Promise<void> {
    const file = new ZipDeflate(path, { level: 2 });
    // A zip keeps the local time.
    file.mtime = new Date(2000, 0, 1);
    zip.add(file);
    let text = XML_HEAD;
    for (const piece of pieces) {
      text += piece;
      if (text.length < CHUNK_CHARACTERS) continue;
      file.push(encoder.encode(text));
      text = '';
      await pause?.();
    }
    file.push(encoder.encode(text), true);
  }

  const strings = new Map<string, number>();
  for (const [path, xml] of Object.entries(packageParts(sheetNames(sheets)))) await add(path, [xml]);
  for (const [index, sheet] of sheets.entries()) await add(`xl/${sheetPath(index)}`, sheetXml(sheet, strings));
  await add('xl/sharedStrings.xml', stringsXml(strings));
  zip.end();
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Excel refuses a file whose sheets have long, equal or reserved names, or certain signs in them. */
function sheetNames(sheets: readonly Sheet[]): string[] {
  const taken = new Set(['history']);
  const cut = (name: string, length: number): string =>
    name.slice(0, length).replace(/^[\s']+|[\s']+$|\p{Cs}/gu, '') || 'Sheet';
  return sheets.map((sheet) => {
    const base = sheet.name.replace(/[\\/?*:[\]\p{Cc}]/gu, ' ').trim();
    let name = cut(base, MOST.name);
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) {
      name = `${cut(base, MOST.name - ` ${copy}`.length)} ${copy}`;
    }
    taken.add(name.toLowerCase());
    return name;
  });
}

function* sheetXml({ name, header, rows }: Sheet, strings: Map<string, number>): Generator<string> {
  const all = header ? [header, ...rows] : rows;
  const width = all.reduce((most, row) => Math.max(most, row.length), 0);
  if (all.length > MOST.rows || width > MOST.columns) {
    throw new RangeError(
      `The sheet "${name}" has ${all.length} rows and ${width} columns, but a sheet holds ${MOST.rows} and ${MOST.columns}.`,
    );
  }
  const letters = Array.from({ length: width }, (_, index) => columnName(index));
  yield `<worksheet ${XMLNS}><dimension ref="A1:${letters.at(-1) ?? 'A'}${all.length || 1}"/>`;
  if (header) {
    yield '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  }
  if (width > 0) yield `<cols>${letters.map((_, index) => columnXml(all, index)).join('')}</cols>`;
  yield '<sheetData>';
  for (const [index, row] of all.entries()) {
    let xml = `<row r="${index + 1}">`;
    for (const [column, cell] of row.entries()) {
      if (cell === null || cell === undefined || cell === '') continue;
      const reference = `${letters[column]}${index + 1}`;
      const value = valueXml(cell);
      if (value) {
        xml += `<c r="${reference}"${value}</c>`;
        continue;
      }
      const text = textOf(cell);
      if (text.length > MOST.characters) {
        throw new RangeError(
          `${reference} of the sheet "${name}" has ${text.length} characters, but a cell holds ${MOST.characters}.`,
        );
      }
      if (!strings.has(text)) strings.set(text, strings.size);
      // Editing such a cell would otherwise make it a formula or a number.
      const style = row === header ? STYLE.header : /^\s*[-=+@\d]/.test(text) ? STYLE.quoted : 0;
      xml += `<c r="${reference}"${style ? ` s="${style}"` : ''} t="s"><v>${strings.get(text)}</v></c>`;
    }
    yield `${xml}</row>`;
  }
  yield '</sheetData></worksheet>';
}

const textOf = (cell: Cell): string => cellText(cell instanceof Date ? floatingDate(cell.getTime()) : cell);

/** A date that is wider than its column shows as ####. */
function columnXml(rows: readonly (readonly Cell[])[], index: number): string {
  const step = Math.ceil(rows.length / SAMPLED_ROWS);
  let longest = 8;
  for (let at = 0; at < rows.length; at += step) {
    const cell = rows[at]?.[index];
    longest = Math.max(longest, cell instanceof Date && cell.getTime() % DAY_MS ? 19 : textOf(cell).length);
  }
  return `<col min="${index + 1}" max="${index + 1}" width="${Math.min(longest + 3, 60)}" customWidth="1"/>`;
}

/** The rest of a cell's element, unless a spreadsheet can hold the value only as text. */
function valueXml(cell: NonNullable<Cell>): string | undefined {
  if (typeof cell === 'string') return undefined;
  if (typeof cell === 'boolean') return ` t="b"><v>${Number(cell)}</v>`;
  if (cell instanceof Date) {
    const time = cell.getTime();
    if (!(time >= DATES.from && time < DATES.to)) return undefined;
    return ` s="${time % DAY_MS ? STYLE.time : STYLE.day}"><v>${time / DAY_MS + SERIAL_1970.from1900}</v>`;
  }
  const size = Math.abs(Number(cell));
  if (!Number.isFinite(size) || (typeof cell === 'bigint' && size >= 1e15)) return undefined;
  // The usual format shows twelve digits as 1.2E+11.
  return `${Number.isInteger(size) && size >= 1e11 && size < 1e15 ? ` s="${STYLE.whole}"` : ''}><v>${cell}</v>`;
}

function* stringsXml(strings: Map<string, number>): Generator<string> {
  yield `<sst ${XMLNS} uniqueCount="${strings.size}">`;
  for (const text of strings.keys()) yield `<si><t xml:space="preserve">${escapeXml(text)}</t></si>`;
  yield '</sst>';
}
