import type { Database as Connection, SqlValue, Statement } from 'sql.js';
import type { Query } from './database.ts';

/** Runs statements on a database in memory. */
export function sqlJsQuery(connection: Connection): Query {
  // Values are always parameters, so there are only as many statements as the source has.
  const statements = new Map<string, Statement>();
  return (sql, parameters) => {
    const statement = statements.get(sql) ?? connection.prepare(sql);
    statements.set(sql, statement);
    try {
      statement.bind(parameters);
      const columns = statement.getColumnNames();
      const rows: object[] = [];
      while (statement.step()) {
        const row: Record<string, SqlValue | undefined> = {};
        const values = statement.get();
        for (const [index, column] of columns.entries()) row[column] = values[index];
        rows.push(row);
      }
      return rows;
    } finally {
      statement.reset();
    }
  };
}
