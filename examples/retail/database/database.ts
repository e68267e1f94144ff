import type { Database as Connection, SqlValue, Statement } from 'sql.js';
import { Turns } from './turns.ts';

/** The values of a statement's `?` or `?1` placeholders, in order. `undefined` is NULL. */
export type SqlParameters = readonly (SqlValue | undefined)[];

/** The one connection to SQLite. Services reach it through a `Transaction`. */
export class Database {
  /** A connection holds one transaction at a time. */
  readonly turns = new Turns();
  readonly #connection: Connection;
  // Values are always parameters, so there are only as many statements as the source has.
  readonly #statements = new Map<string, Statement>();

  /** Settles once the first data is in. */
  readonly filled: Promise<void>;

  /** Filling takes the first turn, so a run waits for it as for any transaction, and can stop waiting. */
  constructor(connection: Connection, fill?: (connection: Connection) => Promise<void>) {
    this.#connection = connection;
    this.filled = this.turns.take().then(async (endTurn) => {
      try {
        await fill?.(connection);
      } finally {
        endTurn();
      }
    });
  }

  /** Runs one statement and gives its rows, if it has any. */
  query<Row>(sql: string, parameters: SqlParameters = []): Row[] {
    const statement = this.#statements.get(sql) ?? this.#connection.prepare(sql);
    this.#statements.set(sql, statement);
    try {
      statement.bind(parameters.map((parameter) => parameter ?? null));
      const columns = statement.getColumnNames();
      const rows: Row[] = [];
      while (statement.step()) {
        const row: Record<string, SqlValue | undefined> = {};
        const values = statement.get();
        for (const [index, column] of columns.entries()) row[column] = values[index];
        rows.push(row as Row);
      }
      return rows;
    } finally {
      statement.reset();
    }
  }
}
