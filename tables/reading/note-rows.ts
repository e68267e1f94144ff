import { DATES, fits, NUMBERS, sampleOf } from './notations.ts';
import type { FileRecord } from './records.ts';

const NOTE =
  /^(?:(?:sources?|notes?|quelle|hinweis|stand|fuente|fonte|bron|remarque) ?:|(?:generated|exported|printed|created|downloaded|prepared|(?:last )?updated)(?: (?:by|on|at|from|with)\b| ?:)|end of (?:report|file|data)\b|page \d+ of \d|©|copyright (?:©|\(c\)|\d)|[*#†]+ \p{L}|\(?\d+ (?:rows?|records?)\b)/iu;

const LONGEST_FOOTER = 30;

const filled = ({ cells }: FileRecord): number => cells.filter(Boolean).length;
const labelOf = ({ cells }: FileRecord): string => cells.find(Boolean) ?? '';
const isValue = (cell: string): boolean => fits(NUMBERS, cell) || fits(DATES, cell);
const wordsIn = (text: string): number => text.split(/\s+/).length;

/** The rows of words below the last row with a value, from the first that stands apart, is short or reads as a note. */
function wordyTail(body: FileRecord[], isApart: (record: FileRecord) => boolean): Set<FileRecord> {
  const end = body.slice(-LONGEST_FOOTER);
  const index = end.findLastIndex((record) => record.cells.some(isValue) && !NOTE.test(labelOf(record)));
  const last = end[index];
  if (!last) return new Set();
  const rows = end.slice(index + 1);
  const isShort = (record: FileRecord): boolean => filled(record) <= filled(last) / 3;
  const isNote = (record: FileRecord): boolean => NOTE.test(labelOf(record)) && !record.cells.some(isValue);
  const start = rows.findIndex((record) => isApart(record) || isShort(record) || isNote(record));
  return new Set(start < 0 ? [] : rows.slice(start));
}

/** Finds the notes and headings among a table's rows: those that are sure to be, and those that only look so. */
export function findNotes(body: FileRecord[]): { sure: FileRecord[]; likely: FileRecord[] } {
  // Some files have an empty line after every row.
  const gapsCount = body.slice(1).some(({ followsGap }) => !followsGap) || body.length < 3;
  const isApart = ({ followsGap }: FileRecord): boolean => gapsCount && followsGap;
  const tail = wordyTail(body, isApart);
  const full = body.filter((record) => filled(record) > 1 && !tail.has(record) && !NOTE.test(labelOf(record)));
  if (full.length === body.length) return { sure: [], likely: [] };
  if (full.length === 0) {
    const last = body.at(-1) as FileRecord;
    return { sure: body.length > 1 && isApart(last) && NOTE.test(labelOf(last)) ? [last] : [], likely: [] };
  }
  const sample = sampleOf(full);
  const margin = Math.min(...sample.map(({ cells }) => cells.findIndex(Boolean)));
  const startsWithValues = sample.every(({ cells }) => !cells[margin] || isValue(cells[margin]));
  const hasValues = sample.some(({ cells }) => cells.some(isValue));
  const longest = Math.max(...sample.map(({ cells }) => wordsIn(cells[margin] ?? '')));
  const lastFull = body.indexOf(full.at(-1) as FileRecord);
  const isFull = new Set(full);

  const found = { sure: [] as FileRecord[], likely: [] as FileRecord[] };
  let isInFooter = false;
  body.forEach((record, index) => {
    const label = labelOf(record);
    if (isFull.has(record) || isValue(label)) return;
    const isBelow = index > lastFull;
    const isLone = filled(record) === 1 && record.cells.findIndex(Boolean) <= margin;
    const isFooter = isBelow && (isInFooter || isApart(record) || tail.has(record));
    if (!isLone && !isFooter) return;
    const isProse = wordsIn(label) > longest + 2;
    const isSure = isBelow
      ? isInFooter || NOTE.test(label) || (isProse && (startsWithValues || isApart(record)))
      : NOTE.test(label) && hasValues;
    isInFooter = isBelow && isSure;
    const standsOut = startsWithValues || isProse || record.width === 1 || sample.every((one) => filled(one) > 2);
    if (isSure) found.sure.push(record);
    else if (isApart(record) || tail.has(record) || (hasValues && standsOut)) found.likely.push(record);
  });
  return found;
}
