import './grid.css';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { type Cell, cellText, zoneOf } from '../../../../core/kernel.ts';
import { cellOf, isNumeric, shorten } from '../../../../sandbox/words.ts';
import { Icon } from '../../../controls/icon.tsx';
import type { OutputOf } from '../../../model/output/output.ts';
import type { Column } from './columns.ts';
import { ROW_HEIGHT, ROWS_IN_SIGHT, rowWindow } from './row-window.ts';
import { stateOf, type TableState } from './table-state.ts';

const ARROWS = { ascending: 'M8 13V3M4.5 6.5 8 3l3.5 3.5', descending: 'M8 3v10M4.5 9.5 8 13l3.5-3.5' };

/** Wider than any column, so that Tab always finds the next heading drawn. */
const SPARE_WIDTH = 700;
const MAX_CELL_TEXT = 1000;

/** A table's cells. Only the rows and columns near the view are drawn. */
export function Grid({ table }: { table: OutputOf<'table'> }): VNode {
  const state = stateOf(table);
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => scroller.current?.scrollTo(state.scroll.peek()), [state]);

  const rows = state.rows.value;
  const { top, left } = state.scroll.value;
  const { first, end, above, below } = rowWindow(rows.length, top);
  const columns = state.columns.filter(
    (column) =>
      column.left > left - SPARE_WIDTH && column.left < left + Math.max(innerWidth, screen.width) + SPARE_WIDTH,
  );
  const numbersWidth = String(rows.length).length * 8 + 24;
  const width = state.columns.reduce((sum, column) => sum + column.width, numbersWidth);
  const indent = { marginLeft: `${columns[0]?.left ?? 0}px` };

  return (
    <div
      class="grid"
      ref={scroller}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      style={{ '--row': `${ROW_HEIGHT}px`, '--rows': ROWS_IN_SIGHT, '--numbers': `${numbersWidth}px` }}
      onScroll={({ currentTarget }) => {
        state.scroll.value = { top: currentTarget.scrollTop, left: currentTarget.scrollLeft };
      }}
    >
      <table
        aria-label={shorten(table.title ?? 'Table', MAX_CELL_TEXT)}
        aria-rowcount={rows.length + 1}
        aria-colcount={state.columns.length}
        style={{ width: `${width}px` }}
      >
        <thead>
          <tr aria-rowindex={1}>
            {columns.map((column, index) => (
              <Heading key={column.index} column={column} state={state} style={index === 0 ? indent : undefined} />
            ))}
          </tr>
        </thead>
        <tbody style={{ paddingTop: `${above}px`, paddingBottom: `${below}px` }}>
          {rows.slice(first, end).map((row, offset) => (
            <tr key={first + offset} aria-rowindex={first + offset + 2} data-number={first + offset + 1}>
              {columns.map((column, index) =>
                dataCell(cellOf(row, column.name), column, index === 0 ? indent : undefined, table.timeZone),
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

type Indent = { marginLeft: string } | undefined;

function Heading({ column, state, style }: { column: Column; state: TableState; style: Indent }): VNode {
  const direction = state.order.value?.column === column ? state.order.value.direction : undefined;
  const name = shorten(column.name, MAX_CELL_TEXT) || '(no name)';
  return (
    <th
      scope="col"
      class={column.numeric ? 'grid-number' : undefined}
      aria-colindex={column.index + 1}
      aria-sort={direction}
      style={{ ...style, width: `${column.width}px` }}
    >
      <button type="button" title={`Sort by ${name}`} onClick={() => state.sortBy(column)}>
        <span>{name}</span>
        {direction && <Icon path={ARROWS[direction]} />}
      </button>
    </th>
  );
}

function dataCell(cell: Cell, column: Column, style: Indent, timeZone: string | undefined): VNode {
  const text = shorten(cellText(cell, zoneOf(timeZone)), MAX_CELL_TEXT);
  return (
    <td
      key={column.index}
      class={isNumeric(cell) ? 'grid-number' : undefined}
      aria-colindex={column.index + 1}
      title={text}
      style={{ ...style, width: `${column.width}px` }}
    >
      {text}
    </td>
  );
}
