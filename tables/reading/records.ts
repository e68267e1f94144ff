/// <reference path="./papaparse.d.ts" />
import Papa from 'papaparse';
import { parseNumber } from './number.ts';

/** One row of a file that has something in it. */
export interface FileRecord {
  line: number;
  /** Trimmed, and without the empty ones at the end. */
  cells: string[];
  /** How many cells it was written with. */
  width: number;
  /** An empty row is before it. */
  followsGap: boolean;
  /** Only in a workbook: the value of each cell that is a number. */
  numbers?: (number | undefined)[];
}

/** The rows of a text or of a sheet. */
export interface Grid {
  records: FileRecord[];
  separator?: string;
  /** A workbook's count of days for 1 January 1970. */
  serial1970?: number;
}

export const placeOf = ({ line, numbers }: FileRecord): string => `${numbers ? 'row' : 'line'} ${line}`;

/** In the order that settles a tie: a comma is the likeliest to be part of a value. */
const SEPARATORS = ['\t', ';', '|', ','];

/** For a file of one column. Text never holds it. */
const NO_SEPARATOR = '\0';

const SAMPLE_CHARACTERS = 65_536;
const MOST_CELLS = 2_000_000;

/** Splits text into rows and cells, by the separator that it declares or that fits it best. */
export function readRecords(source: string): Grid {
  const lines = withoutFence(source.replace(/\r\n?/g, '\n'));
  const declared = /^"?sep=(.)"?[,;\t]*$/im.exec(lines.slice(0, 200).split('\n', 1)[0] as string);
  const text = declared ? lines.slice(declared[0].length) : lines;
  const separator = declared?.[1] ?? findSeparator(text.slice(0, SAMPLE_CHARACTERS));
  const { records, broken } = split(text, separator);
  if (broken === undefined) return { records, separator };
  throw new Error(`Line ${broken} has a quotation mark that is not closed where its cell ends. Add or remove one.`);
}

/** Text that was copied from a chat may be in a Markdown code fence. Its lines keep their numbers. */
function withoutFence(text: string): string {
  return text.startsWith('```') ? text.trimEnd().replace(/^```\w*|```$/g, '') : text;
}

function findSeparator(sample: string): string {
  const lines = sample.split('\n').filter((line) => line.trim() !== '');
  const isNumber = (line: string): boolean => line.includes(',') && parseNumber(line, ',') !== undefined;
  const onlyDecimalCommas = !lines[0]?.includes(',') && lines.every((line) => !line.includes(',') || isNumber(line));
  // A blank sheet is saved as nothing but separators.
  if (/^[\s,;]*$/.test(sample)) return sample.includes(';') ? ';' : ',';
  let best = { separator: NO_SEPARATOR, score: 0 };
  for (const separator of SEPARATORS) {
    if (separator === ',' && onlyDecimalCommas) continue;
    const { records } = split(sample, separator);
    const widths = records.map(({ width }) => width).filter((width) => width > 1);
    // A separator that is missing from the first line and from half of the others is only punctuation.
    if (records[0]?.width === 1 && (widths.length < 2 || widths.length < records.length / 3)) continue;
    const score = widths.length + widths.filter((width) => width === widths[0]).length / (records.length + 1);
    if (score > best.score) best = { separator, score };
  }
  return best.separator;
}

function split(text: string, delimiter: string): { records: FileRecord[]; broken?: number } {
  const records: FileRecord[] = [];
  let broken: number | undefined;
  let line = 1;
  let count = 0;
  let followsGap = false;
  // Spreadsheets copy a cell such as `"Best" mug` without quoting it, and people type a space before a quote.
  const prepared = text.includes('"') ? mendQuotes(text, delimiter) : text;
  Papa.parse(prepared, {
    delimiter,
    newline: '\n',
    // The fast mode splits all lines before the first step, so a limit could not stop it.
    fastMode: false,
    step({ data, errors }) {
      if (errors.length > 0) broken ??= line;
      count += data.length;
      checkCells(count);
      const cells = data.map((cell) => cell.trim());
      while (cells.at(-1) === '') cells.pop();
      if (cells.length > 0) records.push({ line, cells, width: data.length, followsGap });
      followsGap = cells.length === 0;
      line += data.reduce((sum, cell) => sum + (cell.includes('\n') ? cell.split('\n').length - 1 : 0), 1);
    },
  });
  return { records, broken };
}

function mendQuotes(text: string, delimiter: string): string {
  const stop = `\\u{${delimiter.codePointAt(0)?.toString(16)}}\\n`;
  const blanks = delimiter === '\t' ? ' *' : '[ \\t]*';
  const cell = new RegExp(
    `(?<=^|[${stop}])${blanks}(?:("[^"]*(?:""[^"]*)*")${blanks}|("[^"${stop}]*"[^${stop}]+))(?=[${stop}]|$)`,
    'gu',
  );
  return text.replace(cell, (_, quoted?: string, bare?: string) => quoted ?? `"${bare?.replaceAll('"', '""')}"`);
}

export function checkCells(count: number): void {
  if (count <= MOST_CELLS) return;
  throw new RangeError(`This table has more than ${MOST_CELLS.toLocaleString('en')} cells. Split it into parts.`);
}
