import { type Decisions, type Doubt, quote, raise, some } from './doubt.ts';
import { findNotes } from './note-rows.ts';
import { isNumber } from './number.ts';
import { type FileRecord, placeOf } from './records.ts';
import { findTotals, isTotalLabel } from './total-rows.ts';

const describe = (records: FileRecord[]): string =>
  some(records, (record) => `${quote(record.cells.filter(Boolean).join(', '))} on ${placeOf(record)}`);

/** Leaves out notes, and asks about units, totals and headings, which may or may not be data. */
export function dropOddRows(
  all: FileRecord[],
  decisions: Decisions,
): { body: FileRecord[]; doubts: Doubt[]; warnings: string[] } {
  const doubts: Doubt[] = [];
  const warnings: string[] = [];
  if (all.length < 2) return { body: all, doubts, warnings };
  const skipped = new Set<FileRecord>();
  const odd = new Set<FileRecord>();
  const rest = (): FileRecord[] => all.filter((record) => !odd.has(record));

  function ask(id: string, records: FileRecord[], meaning: string, fallback?: string): void {
    if (records.length === 0) return;
    const isOne = records.length === 1;
    const labels = { skip: `${meaning}, to leave out`, keep: isOne ? 'a row of data' : 'rows of data' };
    const doubt = raise(id, `What ${isOne ? 'is' : 'are'} ${describe(records)}?`, labels, decisions, fallback);
    doubts.push(doubt);
    for (const record of records) odd.add(record);
    // Until they are decided, units would raise a doubt about each column below them.
    if (doubt.chosen === 'skip' || (id === 'units' && !doubt.chosen)) for (const record of records) skipped.add(record);
  }

  ask('units', findUnits(all), 'units');
  const notes = findNotes(rest());
  for (const record of notes.sure) odd.add(record);
  if (notes.sure.length > 0 && decisions.notes !== 'keep') {
    for (const record of notes.sure) skipped.add(record);
    warnings.push(`Skipped the ${notes.sure.length > 1 ? 'notes' : 'note'} ${describe(notes.sure)}.`);
  }
  const lone = new Set(notes.likely.filter(({ cells }) => !isTotalLabel(cells.at(-1) ?? '')));
  const totals = findTotals(rest().filter((record) => !lone.has(record)));
  ask('totals', totals.sure, 'totals');
  ask('summaries', totals.likely, 'a summary of other rows', 'keep');
  ask('notes', [...lone], 'a note or heading', 'keep');
  return { body: all.filter((record) => !skipped.has(record)), doubts, warnings };
}

function findUnits([first, second]: FileRecord[]): FileRecord[] {
  if (!first || !second) return [];
  const aboveNumber = (cell: string, index: number): boolean =>
    /^[^\d-]+$/.test(cell) && !/^#?n\/?a/i.test(cell) && isNumber(second.cells[index] ?? '');
  const hasUnits = first.cells.some(aboveNumber) && (!first.cells[0] || /^[([]/.test(first.cells[0]));
  return hasUnits && !first.cells.some(isNumber) ? [first] : [];
}
