/** Files and tables as people save them. */

export type { ColumnKind } from './reading/column.ts';
export type { Decisions, Doubt } from './reading/doubt.ts';
export { checkSize, readFile } from './reading/file.ts';
export type { TableReading } from './reading/table.ts';
export { readTable } from './reading/table.ts';
