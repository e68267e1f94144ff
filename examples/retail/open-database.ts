import { Database } from './database/database.ts';
import { sqlJsQuery } from './database/sql-js.ts';

/** Loads SQLite and fills a database in memory. Neither costs anything before a service is first used. */
export async function* openDatabase(): AsyncGenerator<Database> {
  // This build carries its WebAssembly inside, so no platform has to be told where to find a file.
  const [{ default: loadSqlite }, { seed }] = await Promise.all([
    import('sql.js/dist/sql-wasm-inline.js'),
    import('./seed/seed.ts'),
  ]);
  const connection = new (await loadSqlite()).Database();
  const database = new Database(sqlJsQuery(connection), () => seed(connection));
  // Each transaction reports a failure to fill.
  const settled = database.filled.catch(() => {});
  try {
    yield database;
  } finally {
    await settled;
    connection.close();
  }
}
