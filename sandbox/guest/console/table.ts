import { inFileOrder } from '../../../core/kernel.ts';
import { fileColumns } from '../bridge/tables.ts';
import { inspect, isObject } from './inspect.ts';
import { padding, widthOf } from './layout.ts';

type Row = Record<string, unknown>;

function cell(value: unknown): string {
  const isLarge = isObject(value) && !Array.isArray(value) && Object.keys(value).length > 2;
  const text =
    Array.isArray(value) && value.length > 3
      ? `${inspect(value.slice(0, 3), 0).slice(0, -2)}, ... ${value.length - 3} more item${value.length > 4 ? 's' : ''} ]`
      : inspect(value, isLarge ? -1 : 0);
  return text.replace(/\s*\n\s*/g, ' ');
}

/** What `console.table` prints. */
export function table(data: object, only?: string[]): string {
  if (data instanceof Map)
    return draw(
      ['(iteration index)', 'Key', 'Values'],
      [...data].map((entry, index) => [`${index}`, ...entry.map(cell)]),
    );
  if (data instanceof Set)
    return draw(
      ['(iteration index)', 'Values'],
      [...data].map((item, index) => [`${index}`, cell(item)]),
    );
  const entries = Object.entries(data);
  const names = only ?? entries.flatMap(([, row]) => (isObject(row) ? Object.keys(row) : []));
  const columns = inFileOrder(Object.keys(Object.fromEntries(names.map((name) => [name, 0]))), fileColumns);
  const hasValues = !only && entries.some(([, row]) => !isObject(row));
  const rows = entries.map(([index, row]) => [
    index,
    ...columns.map((name) => (isObject(row) && Object.hasOwn(row, name) ? cell((row as Row)[name]) : '')),
    ...(hasValues ? [isObject(row) ? '' : cell(row)] : []),
  ]);
  return draw(['(index)', ...columns, ...(hasValues ? ['Values'] : [])], rows);
}

function draw(head: string[], rows: string[][]): string {
  const widths = head.map((title, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column] as string)), widthOf(title)),
  );
  const rule = (left: string, middle: string, right: string): string =>
    left + widths.map((width) => '─'.repeat(width + 2)).join(middle) + right;
  const line = (cells: string[]): string =>
    `│ ${cells.map((text, column) => text + padding(text, widths[column] as number)).join(' │ ')} │`;
  return [rule('┌', '┬', '┐'), line(head), rule('├', '┼', '┤'), ...rows.map(line), rule('└', '┴', '┘')].join('\n');
}
