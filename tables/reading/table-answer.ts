import type { TableAnswer } from '../../core/kernel.ts';
import { type Decisions, refuseDoubts } from './doubt.ts';
import { openTable } from './open-table.ts';
import type { TableReading } from './table.ts';

/** The answer of a person, who has seen the warnings. */
export const personsAnswer = ({ rows, columns }: TableReading): TableAnswer => ({
  rows,
  columns: columns.map(({ name }) => name),
});

/** The answer where nobody can be asked. Throws on a doubt that has no fallback. */
export const unattendedAnswer = (reading: TableReading): TableAnswer => ({
  ...personsAnswer(reading),
  warnings: [...reading.warnings, ...refuseDoubts(reading.doubts)],
});

export async function readUnattended(
  source: string | Uint8Array,
  required: string[] | undefined,
  decisions: Decisions,
): Promise<TableAnswer> {
  return unattendedAnswer((await openTable(source))(required, decisions));
}
