import type { Question, TableAnswer } from '../../../core/kernel.ts';
import { type Decisions, unattendedAnswer } from '../../../tables/files.ts';
import { openTableReader } from '../../browser/table-reader.ts';

/** Reads a workbook that the page's `ask` gave. The sandbox would read it on the frame's thread, often also the page's. */
export async function readWorkbookAnswer(
  { label, columns }: Extract<Question, { kind: 'table' }>,
  { bytes, ...decisions }: { bytes: Uint8Array },
): Promise<TableAnswer> {
  const reader = openTableReader(bytes, columns);
  try {
    return unattendedAnswer(await reader.read(decisions as Decisions));
  } catch (cause) {
    throw new TypeError(`input.table: the answer to "${label}" cannot be read. ${(cause as Error).message}`, { cause });
  } finally {
    reader.close();
  }
}
