import { createOutput } from '../../../core/kernel.ts';
import type { Item, ItemOf } from '../output/output.ts';

const isRow = (row: unknown): boolean =>
  typeof row === 'object' && row !== null && (Array.isArray(row) || Object.getPrototypeOf(row) === Object.prototype);

/** A value for Output: as a table where it is one. */
export function valueItem(value: unknown, title?: string): Item {
  let item: Item = { kind: 'value', value, title };
  if (Array.isArray(value) && value.length > 0 && Array.from(value).every(isRow)) {
    createOutput((output) => {
      item = { kind: 'output', output } as ItemOf<'output'>;
    }).table(value, { title });
  }
  return item;
}
