import { type Budget, ITEM_SIZE } from '../values/budget.ts';
import { type Cell, clockDate } from './cell-text.ts';
import { outputText } from './output-text.ts';
import type { Zone } from './time-zone.ts';

/** A table to write to a file. The UTC fields of each date hold the day and time to show. */
export interface Sheet {
  name: string;
  header?: string[];
  rows: Cell[][];
}

/** What a download of rows holds until the host has written the file. */
export interface Unwritten {
  format: 'xlsx' | 'csv';
  sheets: Sheet[];
}

export const FILE_TYPES: Record<Unwritten['format'], string> = {
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  csv: 'text/csv',
};

/** The format in which to write `content`, and its lists of rows by the names of their sheets. */
export function sheetLists(file: string, content: unknown): [Unwritten['format'], [string, unknown[]][]] {
  const fail = (fault: string): never => {
    throw new TypeError(`output.download: ${fault}`);
  };
  if (/\.csv$/i.test(file) && Array.isArray(content)) return ['csv', [['', content]]];
  if (!/\.xlsx$/i.test(file) || Object(content) !== content) {
    fail('the content must be text or a Uint8Array, or rows for a name that ends in .xlsx or .csv');
  }
  if (Array.isArray(content)) return ['xlsx', [['Sheet1', content]]];
  const lists = content instanceof Map ? [...content] : Object.entries(content as object);
  if (lists.length === 0) fail('a workbook needs a sheet, as in { Sales: rows }');
  const wrong = lists.find(([, rows]) => !Array.isArray(rows));
  if (wrong) fail(`the sheet "${String(wrong[0])}" must be a list of rows, as in { Sales: rows }`);
  return ['xlsx', lists.map(([name, rows]) => [String(name), rows])];
}

/** A value as a file can hold it. A list or an object becomes text. */
export function sheetCell(value: unknown, zone: Zone, budget: Budget): Cell {
  budget.spend(ITEM_SIZE + (typeof value === 'string' ? value.length : 0));
  if (typeof value !== 'object' || value === null) return value as Cell;
  if (value instanceof Date) return clockDate(value, zone);
  if (value instanceof Error || value instanceof RegExp) return outputText(value, zone, budget);
  // Shared parts are written each time, so the text is counted as it grows.
  return JSON.stringify(value, (key, part) => {
    budget.spend(ITEM_SIZE + key.length + (typeof part === 'string' ? part.length : 0));
    return typeof part === 'bigint' ? String(part) : part instanceof Set || part instanceof Map ? [...part] : part;
  });
}
