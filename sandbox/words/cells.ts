import type { Cell } from '../../core/kernel.ts';
import { valueText } from './value-text.ts';

export type Row = Record<string, unknown>;

/** Lists and objects inside a row become one line of text. */
export function cellOf(row: Row, column: string): Cell {
  const value = Object.hasOwn(row, column) ? row[column] : undefined;
  if (typeof value !== 'object' || value === null || value instanceof Date) return value as Cell;
  return valueText(value).replace(/\n */g, ' ');
}

export const isNumeric = (cell: Cell): cell is number | bigint => typeof cell === 'number' || typeof cell === 'bigint';
