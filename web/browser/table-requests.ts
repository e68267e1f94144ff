import { isFloating } from '../../core/values.ts';
import { type Decisions, openTable, type ReadTable, type TableReading } from '../../tables/files.ts';

export interface TableRequest {
  id: number;
  /** Only the first request brings the file. */
  source?: string | Uint8Array;
  required: string[] | undefined;
  decisions: Decisions;
}

/** `floating` has the dates whose mark a message between threads drops. */
export type TableReply = { id: number } & ({ reading: TableReading; floating: Date[] } | { problem: string });

/** Answers the requests about one file. */
export function answerRequests(): (request: TableRequest) => Promise<TableReply> {
  let opened: Promise<ReadTable> | undefined;
  return async ({ id, source = '', required, decisions }) => {
    try {
      opened ??= openTable(source);
      const reading = (await opened)(required, decisions);
      const dated = reading.columns.filter(({ kind }) => kind === 'date');
      const dates = dated.flatMap(({ name }) => reading.rows.map((row) => row[name]));
      return { id, reading, floating: dates.filter(isFloating) as Date[] };
    } catch (error) {
      return { id, problem: (error as Error).message };
    }
  };
}
