import type { SqlParameters } from '../database/database.ts';
import type { Transaction } from '../database/transaction.ts';
import { checkCategory } from './category.ts';
import type {
  Order,
  OrderFilter,
  OrderLine,
  OrderSummary,
  SalesFilter,
  SalesGroup,
  SalesRow,
  SoldLine,
  StoreAndDays,
} from './order.ts';
import { invalidValue, RetailError } from './retail-error.ts';
import { productId, storeId } from './row-ids.ts';
import { checkChoice, checkText, checkWhole, toDay } from './values.ts';

const SUMMARY = 'o.id, o.date, s.name AS store, o.customer, o.status, o.total / 100.0 AS total';
const ORDERS = 'orders o JOIN stores s ON s.id = o.store_id';
const STORE_AND_DAYS =
  '(?1 IS NULL OR o.store_id = ?1) AND (?2 IS NULL OR o.date >= ?2) AND (?3 IS NULL OR o.date <= ?3)';
const LINES_PER_PAGE = 1000;

// A column cannot be a parameter, so a script's choice only ever picks one of these.
const GROUPS: Record<SalesGroup, { column: string; order: string }> = {
  day: { column: 'o.date AS day', order: 'day' },
  month: { column: 'substr(o.date, 1, 7) AS month', order: 'month' },
  store: { column: 's.name AS store', order: 'revenue DESC, 1' },
  region: { column: 's.region', order: 'revenue DESC, 1' },
  category: { column: 'p.category', order: 'revenue DESC, 1' },
  product: { column: 'p.name AS product', order: 'revenue DESC, 1' },
};

/** What customers bought in 2025: single orders, sales reports and refunds. */
export class Orders {
  readonly #transaction: Transaction;

  constructor(transaction: Transaction) {
    this.#transaction = transaction;
  }

  /**
   * Looks up one order. Fails with the code `NOT_FOUND` when there is none.
   * @param id The order's number, such as `17`.
   * @returns The order, with a line for each product in it.
   * @example
   * const order = await orders.find(17);
   * console.log(`${order.customer} paid £${order.total} in ${order.store}`);
   * for (const line of order.lines) console.log(line.quantity, line.product);
   * @readonly
   */
  async find(id: number): Promise<Order> {
    return this.#read(id);
  }

  /**
   * Lists orders, newest first. To see what was in one, give its `id` to `orders.find`.
   * @param filter Which orders you want. Leave it out to get them all.
   * @returns One row for each order.
   * @example
   * const latest = await orders.list({ store: 'Leeds', limit: 5 });
   * for (const order of latest) console.log(order.date, order.customer, order.total);
   * @readonly
   */
  async list(filter: OrderFilter = {}): Promise<OrderSummary[]> {
    return this.#transaction.query(
      `SELECT ${SUMMARY} FROM ${ORDERS}
       WHERE ${STORE_AND_DAYS} AND (?4 IS NULL OR o.status = ?4)
         AND (?5 IS NULL OR instr(lower(o.customer), lower(?5)) > 0)
       ORDER BY o.id DESC LIMIT ?6`,
      [
        ...this.#storeAndDays(filter),
        checkChoice('The status', filter.status, ['paid', 'refunded']),
        filter.customer?.trim(),
        filter.limit === undefined ? -1 : checkWhole('The limit', filter.limit, 0),
      ],
    );
  }

  /**
   * Adds up sales, like a pivot table. Refunded orders do not count.
   * @param group What each row stands for, such as `'month'`, `'store'` or `'category'`.
   * @param filter Which sales to count. Leave it out to count the whole year in every store.
   * @returns A row for each group that had sales. Days and months come in date order, the rest by highest revenue.
   * @example
   * const months = await orders.salesBy('month', { category: 'Garden' });
   * for (const row of months) console.log(row.month, row.revenue);
   * @example
   * const ranking = await orders.salesBy('product', { store: 'York', from: '2025-12-01' });
   * console.log(ranking.slice(0, 3));
   * @readonly
   */
  async salesBy<Group extends SalesGroup>(group: Group, filter: SalesFilter = {}): Promise<SalesRow<Group>[]> {
    if (!Object.hasOwn(GROUPS, group)) {
      throw invalidValue('The group', `one of ${Object.keys(GROUPS).join(', ')}`, group);
    }
    const { column, order } = GROUPS[group];
    // CROSS JOIN makes SQLite start from the orders, so it reads no lines of those that the filter leaves out.
    return this.#transaction.query(
      `SELECT ${column}, sum(l.quantity * l.price) / 100.0 AS revenue, sum(l.quantity) AS units,
         count(DISTINCT o.id) AS orders
       FROM ${ORDERS} CROSS JOIN order_lines l ON l.order_id = o.id CROSS JOIN products p ON p.id = l.product_id
       WHERE ${STORE_AND_DAYS} AND o.status = 'paid' AND (?4 IS NULL OR p.category = ?4)
         AND (?5 IS NULL OR l.product_id = ?5)
       GROUP BY 1 ORDER BY ${order}`,
      [
        ...this.#storeAndDays(filter),
        checkCategory(filter.category),
        filter.sku === undefined ? undefined : productId(this.#transaction, filter.sku),
      ],
    );
  }

  /**
   * Refunds a whole order and puts its items back into the store's stock.
   * Fails with the code `ALREADY_REFUNDED` the second time.
   * @param id The order's number.
   * @param reason Why, in a few words. It is kept with the order.
   * @returns The order as it is now.
   * @example
   * for (const order of await orders.list({ store: 'Leeds', status: 'paid', limit: 1 })) {
   *   const refunded = await orders.refund(order.id, 'Changed their mind');
   *   console.log(`Gave £${refunded.total} back to ${refunded.customer}`);
   * }
   * @transactional
   */
  async refund(id: number, reason: string): Promise<Order> {
    const { status, refundReason } = this.#read(id);
    if (status === 'refunded') {
      throw new RetailError('ALREADY_REFUNDED', `Order ${id} has already been refunded (${refundReason})`);
    }
    return this.#transaction.atomically(() => {
      this.#transaction.query('UPDATE orders SET refund_reason = ? WHERE id = ?', [
        checkText('The reason', reason),
        id,
      ]);
      this.#transaction.query(
        `UPDATE stock SET quantity = stock.quantity + l.quantity
         FROM orders o JOIN order_lines l ON l.order_id = o.id
         WHERE o.id = ? AND stock.store_id = o.store_id AND stock.product_id = l.product_id`,
        [id],
      );
      return this.#read(id);
    });
  }

  /**
   * Goes through every line that was sold, oldest first, without holding them all at once. Refunded orders do not count.
   * @param filter Which stores and days. Leave it out to get the whole year in every store.
   * @returns The lines, for a `for await` loop.
   * @example
   * for await (const line of orders.sold({ store: 'York', from: '2025-12-24' })) {
   *   console.log(line.date, line.quantity, line.product);
   * }
   * @readonly
   */
  async *sold(filter: StoreAndDays = {}): AsyncGenerator<SoldLine> {
    const where = this.#storeAndDays(filter);
    let last: SoldLine | undefined;
    do {
      const page = this.#transaction.query<SoldLine>(
        `SELECT o.id AS "order", o.date, s.name AS store, p.sku, p.name AS product, l.quantity,
           l.price / 100.0 AS price, l.quantity * l.price / 100.0 AS total
         FROM orders o CROSS JOIN stores s ON s.id = o.store_id CROSS JOIN order_lines l ON l.order_id = o.id
           CROSS JOIN products p ON p.id = l.product_id
         WHERE ${STORE_AND_DAYS} AND o.status = 'paid' AND o.id >= ?4 AND (o.id > ?4 OR p.sku > ?5)
         ORDER BY o.id, p.sku LIMIT ${LINES_PER_PAGE}`,
        [...where, last?.order ?? 0, last?.sku ?? ''],
      );
      yield* page;
      last = page[LINES_PER_PAGE - 1];
    } while (last);
  }

  #read(id: number): Order {
    const [order] = this.#transaction.query<Omit<Order, 'lines'>>(
      `SELECT ${SUMMARY}, o.refund_reason AS refundReason FROM ${ORDERS} WHERE o.id = ?`,
      [id],
    );
    if (!order) throw new RetailError('NOT_FOUND', `There is no order with the number ${id}`);
    const lines = this.#transaction.query<OrderLine>(
      `SELECT p.sku, p.name AS product, l.quantity, l.price / 100.0 AS price, l.quantity * l.price / 100.0 AS total
       FROM order_lines l JOIN products p ON p.id = l.product_id WHERE l.order_id = ? ORDER BY p.sku`,
      [id],
    );
    return { ...order, lines };
  }

  #storeAndDays(filter: StoreAndDays): SqlParameters {
    const from = toDay('"from"', filter.from);
    const to = toDay('"to"', filter.to);
    if (from && to && to < from) throw invalidValue('"to"', `on or after "from" (${from})`, to);
    return [filter.store === undefined ? undefined : storeId(this.#transaction, filter.store), from, to];
  }
}
