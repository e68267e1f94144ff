import type { TableRow } from '../../core/kernel.ts';
import { type ColumnKind, readColumn, surveyColumn } from './column.ts';
import { type Decisions, type Doubt, quote } from './doubt.ts';
import { readText } from './file.ts';
import { checkColumns, findHeader, nameColumns } from './header.ts';
import { dropOddRows } from './odd-rows.ts';
import { checkCells, type FileRecord, readRecords } from './records.ts';

export interface TableReading {
  columns: { name: string; kind: ColumnKind }[];
  /** Only a preview while any doubt is open. */
  rows: TableRow[];
  doubts: Doubt[];
  /** What was skipped or left as text, for the person to check. */
  notes: string[];
}

const MOST_COLUMNS = 2000;

/** Reads CSV, TSV or copied cells. Throws, in words for the file's owner, when no decision could mend it. */
export function readTable(
  source: string | Uint8Array,
  required: readonly string[] = [],
  decisions: Decisions = {},
): TableReading {
  const { text, doubts } = readText(source, decisions);
  const reading: TableReading = { columns: [], rows: [], doubts, notes: [] };
  try {
    fill(reading, text, required, decisions);
  } catch (error) {
    // A column may seem to be missing only because its name is not read as it is meant.
    if (doubts.every(({ chosen }) => chosen !== undefined)) throw error;
  }
  return reading;
}

function fill(reading: TableReading, text: string, required: readonly string[], decisions: Decisions): void {
  if (/^\s*(?:<[!?a-z]|\[\s*\{|\{\s*")/i.test(text.slice(0, 200))) {
    throw new Error('This looks like a web page, XML or JSON, not a table. Save it as CSV.');
  }
  const { records, separator } = readRecords(text);
  if (!records[0]) throw new Error('There is nothing in this table.');
  const { start, cells: header, doubts } = findHeader(records, required, decisions);
  reading.doubts.push(...doubts);
  if (start > 0) reading.notes.push(`Skipped what is above the header: ${quote(records[0].cells.join(' '))}.`);

  const below = records.slice(header ? start + 1 : start);
  const repeats = ({ cells }: FileRecord): boolean =>
    cells.length > 1 && cells.length === header?.length && cells.every((cell, index) => cell === header[index]);
  const unique = below.filter((record) => !repeats(record));
  if (unique.length < below.length) reading.notes.push('Skipped the lines that repeat the header.');
  const { body, doubts: oddRows } = dropOddRows(unique, decisions);
  reading.doubts.push(...oddRows);

  const width = checkWidth(records[start] as FileRecord, body);
  const written = Array.from({ length: width }, (_, index) => (header ?? required)[index] ?? '');
  const lines = body.map(({ line }) => line);
  const surveys = nameColumns(written, required).flatMap((name, index) => {
    const cells = body.map((record) => record.cells[index] ?? '');
    return written[index] || cells.some(Boolean) ? [surveyColumn(name, cells, lines)] : [];
  });
  const names = surveys.map(({ name }) => name);
  checkColumns(names, required);

  const columns = surveys.map((survey) => readColumn(survey, surveys, separator, decisions));
  reading.columns = columns.map(({ name, kind }) => ({ name, kind }));
  reading.rows = body.map((_, row) =>
    Object.fromEntries(columns.map(({ name, values }) => [name, values[row] ?? null])),
  );
  reading.doubts.push(...columns.flatMap(({ doubt }) => doubt ?? []));
  reading.notes.push(...surveys.flatMap(({ notes }) => notes));
}

/** A row that is longer than the header has most likely been split inside a value, such as `1,50`. */
function checkWidth({ width }: FileRecord, body: FileRecord[]): number {
  if (width > MOST_COLUMNS) throw new RangeError(`This table has ${width} columns, and the limit is ${MOST_COLUMNS}.`);
  checkCells(width * body.length);
  const long = body.find(({ cells }) => cells.length > width);
  if (!long) return width;
  throw new Error(
    `Line ${long.line} has ${long.cells.length} cells, but the header has ${width}. ` +
      'Put quotation marks around a value that holds the separator, or give the extra column a name.',
  );
}
