import { errorData } from '../../core/values.ts';
import { migrate } from './schema.ts';
import type { Sql } from './sql.ts';

export const isPostgres = (database: string): boolean => /^postgres(?:ql)?:\/\//.test(database);

/** As it may be shown: without a password. */
export const storeName = (database: string): string =>
  isPostgres(database) ? database.replace(/\/\/.*@/, '//').replace(/\?.*/, '') : database;

/** Opens an SQLite file or a PostgreSQL database, with the present schema. */
export async function openStore(database: string): Promise<Sql> {
  if (typeof database !== 'string' || !database || (/^\w{2,}:\/\//.test(database) && !isPostgres(database)))
    throw new TypeError("database must be the path of an SQLite file, or a URL that starts with 'postgres://'");
  let store: Sql | undefined;
  try {
    store = isPostgres(database)
      ? await (await import('./postgres.ts')).openPostgres(database)
      : (await import('./sqlite.ts')).openSqlite(database);
    await migrate(store);
    return store;
  } catch (error) {
    await store?.close();
    const { message, code } = errorData('status' in Object(error) ? (error as Error).cause : error);
    throw new Error(`Cannot open the database ${storeName(database)}: ${message || code}`, { cause: error });
  }
}
