import { existsSync, writeFileSync } from 'node:fs';
import Sqlite from 'libsql';
import { Database } from '../retail/database/database.ts';
import { seed } from '../retail/seed/seed.ts';
import { dataFile } from './data-file.ts';

/** Opens the shop's SQLite file, which is made and filled the first time. */
export async function* openFile(): AsyncGenerator<Database> {
  const file = dataFile('shop.db');
  if (!existsSync(file)) writeFileSync(file, await seededBytes());
  const connection = new Sqlite(file);
  connection.exec('PRAGMA foreign_keys = ON');
  try {
    // The driver would bind a whole number as a float.
    const exact = (value: unknown): unknown => (Number.isSafeInteger(value) ? BigInt(value as number) : value);
    yield new Database((sql, parameters) => connection.prepare(sql).all(parameters.map(exact)));
  } finally {
    connection.close();
  }
}

async function seededBytes(): Promise<Uint8Array> {
  const { default: loadSqlite } = await import('sql.js/dist/sql-wasm-inline.js');
  const memory = new (await loadSqlite()).Database();
  await seed(memory);
  const bytes = memory.export();
  memory.close();
  return bytes;
}
