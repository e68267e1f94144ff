import { PGlite } from '@electric-sql/pglite';
import { Decimal } from 'decimal.js';
import { eq, gt, sql } from 'drizzle-orm';
import { customType, integer, type PgDatabase, pgTable, text } from 'drizzle-orm/pg-core';
import { drizzle, type PgliteQueryResultHKT } from 'drizzle-orm/pglite';

const decimal = customType<{ data: Decimal; driverData: string }>({
  dataType: () => 'numeric',
  toDriver: (price) => price.toString(),
  fromDriver: (price) => new Decimal(price),
});

const table = pgTable('products', {
  id: integer().primaryKey(),
  name: text().notNull(),
  price: decimal().notNull(),
});

export type Product = typeof table.$inferSelect;

const PAGE = 500;

/** A repository as an application might already have it. It knows nothing of scripts. */
export class Products {
  readonly #database: PgDatabase<PgliteQueryResultHKT>;

  constructor(database: PgDatabase<PgliteQueryResultHKT>) {
    this.#database = database;
  }

  /** @readonly */
  async find(id: number): Promise<Product | undefined> {
    return (await this.#database.select().from(table).where(eq(table.id, id)))[0];
  }

  async setPrice(id: number, price: Decimal): Promise<void> {
    await this.#database.update(table).set({ price }).where(eq(table.id, id));
  }

  /**
   * Goes through every product, in the order of their ids.
   * @readonly
   */
  async *all(): AsyncGenerator<Product> {
    for (let last: number | undefined = 0; last !== undefined; ) {
      const rows: Product[] = await this.#database
        .select()
        .from(table)
        .where(gt(table.id, last))
        .orderBy(table.id)
        .limit(PAGE);
      yield* rows;
      last = rows.at(-1)?.id;
    }
  }

  /**
   * Keeps all that `work` changes, or none of it if `work` fails.
   * @readonly It changes nothing by itself.
   */
  transaction<Result>(work: (products: Products) => Promise<Result>): Promise<Result> {
    return this.#database.transaction((transaction) => work(new Products(transaction)));
  }
}

export async function openProducts(): Promise<Products> {
  const database = drizzle(new PGlite());
  await database.execute(
    sql`create table products (id integer primary key, name text not null, price numeric not null)`,
  );
  await database.execute(sql`insert into products select n, 'Product ' || n, n / 10.0 from generate_series(1, 2000) n`);
  return new Products(database);
}
