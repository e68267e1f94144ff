import { cellText, zoneOf } from '../../../../core/kernel.ts';
import { cellOf, isNumeric, type Row } from '../../../../sandbox/words.ts';

export interface Column {
  name: string;
  index: number;
  left: number;
  width: number;
  numeric: boolean;
}

const SAMPLED_CELLS = 20_000;
const CHARACTER_WIDTH = 8;
const PADDING = 24;
const MAX_WIDTH = 320;

/** Widths are fixed from a sample of the rows, so that columns hold still while the table scrolls. */
export function layOutColumns(names: string[], rows: Row[], timeZone?: string): Column[] {
  const zone = zoneOf(timeZone);
  const step = Math.ceil((rows.length * names.length) / SAMPLED_CELLS);
  const sample = rows.filter((_, index) => index % step === 0 || index === rows.length - 1);
  let right = 0;
  return names.map((name, index) => {
    const cells = sample.map((row) => cellOf(row, name)).filter((cell) => cellText(cell) !== '');
    // The heading also holds the arrow that shows the order.
    const length = cells.reduce<number>((most, cell) => Math.max(most, cellText(cell, zone).length), name.length + 2);
    const width = Math.min(length * CHARACTER_WIDTH + PADDING, MAX_WIDTH);
    right += width;
    return { name, index, left: right - width, width, numeric: cells.length > 0 && cells.every(isNumeric) };
  });
}
