import { type Signal, signal } from '@preact/signals';
import type { Row } from '../../../../sandbox/words.ts';
import { keptWith } from '../../../controls/kept-with.ts';
import type { OutputOf } from '../../../model/output/output.ts';
import { type Column, layOutColumns } from './columns.ts';
import { type Direction, sortRows } from './sort.ts';

export interface TableState {
  columns: Column[];
  /** In the order shown. */
  rows: Signal<Row[]>;
  order: Signal<{ column: Column; direction: Direction } | undefined>;
  scroll: Signal<{ top: number; left: number }>;
  /** Goes from ascending to descending, and then back to the script's order. */
  sortBy(column: Column): Promise<void>;
}

export const stateOf = keptWith((table: OutputOf<'table'>): TableState => {
  const rows = signal(table.rows);
  const order: TableState['order'] = signal();
  return {
    columns: layOutColumns(table.columns, table.rows, table.timeZone),
    rows,
    order,
    scroll: signal({ top: 0, left: 0 }),
    async sortBy(column) {
      const before = order.value?.column === column ? order.value.direction : undefined;
      order.value = before === 'descending' ? undefined : { column, direction: before ? 'descending' : 'ascending' };
      const asked = order.value;
      const sorted = asked ? await sortRows(table.rows, column.name, asked.direction) : table.rows;
      if (order.value === asked) rows.value = sorted;
    },
  };
});
