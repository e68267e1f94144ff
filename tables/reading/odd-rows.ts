import { type Decisions, type Doubt, quote } from './doubt.ts';
import { isNumber } from './number.ts';
import type { FileRecord } from './records.ts';

const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt|totale|totaal):?$/i;

/** Asks about a row of units below the header and a row of totals at the end, which may or may not be data. */
export function dropOddRows(all: FileRecord[], decisions: Decisions): { body: FileRecord[]; doubts: Doubt[] } {
  const [first, second] = all;
  if (!first || !second) return { body: all, doubts: [] };
  const last = all.at(-1) as FileRecord;
  const aboveNumber = (cell: string, index: number): boolean =>
    /^[^\d-]+$/.test(cell) && !/^#?n\/?a/i.test(cell) && isNumber(second.cells[index] ?? '');
  const hasUnits = first.cells.some(aboveNumber) && (!first.cells[0] || /^[([]/.test(first.cells[0]));
  const odd = new Map<string, FileRecord>();
  if (hasUnits && !first.cells.some(isNumber)) odd.set('units', first);
  if (TOTAL.test(last.cells.find(Boolean) ?? '')) odd.set('totals', last);

  const doubts = [...odd].map(([id, { line, cells }]): Doubt => {
    const options = [
      { value: 'skip', label: `${id}, to leave out` },
      { value: 'keep', label: 'a row of data' },
    ];
    const question = `What is ${quote(cells.filter(Boolean).join(', '))} on line ${line}?`;
    return { id, question, options, chosen: options.find(({ value }) => value === decisions[id])?.value };
  });
  const skipped = doubts.filter(({ chosen }) => chosen === 'skip').map(({ id }) => odd.get(id));
  return { body: all.filter((record) => !skipped.includes(record)), doubts };
}
