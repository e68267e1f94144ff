import type { Transaction } from '../database/transaction.ts';
import { type Category, checkCategory } from './category.ts';
import { Delivery } from './delivery.ts';
import { RetailError } from './retail-error.ts';
import { productId, storeId } from './row-ids.ts';
import { checkWhole } from './values.ts';

/** One shop of the chain. */
export interface Store {
  /** Its town, such as `'Leeds'`. Other methods know a store by this name. */
  name: string;
  region: string;
  /** The manager's name. */
  manager: string;
  /** The manager's address, for `mail.send`. */
  email: string;
}

/** How much of one product one store has. */
export interface StockLevel {
  store: string;
  sku: string;
  /** The product's name. */
  product: string;
  /** How many the store has now. */
  quantity: number;
  /** How many it should have at least. Fewer than this is low. */
  minimum: number;
}

/** Which stock to look at. A row must match every field that you give. */
export interface StockFilter {
  /** A store's name, such as `'Leeds'`. */
  store?: string;
  /** One product's code, such as `'00123'`. */
  sku?: string;
  category?: Category;
}

/** Items to move from one store to another. */
export interface Transfer {
  sku: string;
  /** The name of the store that gives them. */
  from: string;
  /** The name of the store that gets them. */
  to: string;
  /** How many: a whole number, 1 or more. */
  quantity: number;
}

const STORES = 'SELECT name, region, manager, email FROM stores';
const LEVELS = `SELECT s.name AS store, p.sku, p.name AS product, k.quantity, k.minimum
  FROM stores s CROSS JOIN products p CROSS JOIN stock k ON k.store_id = s.id AND k.product_id = p.id`;

/** The stores, and what each has on its shelves. */
export class Stock {
  readonly #transaction: Transaction;

  constructor(transaction: Transaction) {
    this.#transaction = transaction;
  }

  /**
   * Lists the stores and their managers.
   * @returns One row for each store, from A to Z.
   * @example
   * for (const store of await stock.stores()) console.log(store.name, store.manager);
   * @readonly
   */
  async stores(): Promise<Store[]> {
    return this.#transaction.query(`${STORES} ORDER BY name`);
  }

  /**
   * Looks up one store. Fails with the code `NOT_FOUND` when there is none.
   * @param name The store's name, such as `'Leeds'`. Capitals do not matter.
   * @returns The store, with its manager's name and address.
   * @example
   * const store = await stock.store('Leeds');
   * console.log(store.manager, store.email);
   * @readonly
   */
  async store(name: string): Promise<Store> {
    return this.#transaction.query(`${STORES} WHERE id = ?`, [storeId(this.#transaction, name)])[0] as Store;
  }

  /**
   * Shows how much the stores have of each product.
   * @param filter Which stores and products. Leave it out to get every product in every store.
   * @returns One row for each product in each store, in order of store and then SKU.
   * @example
   * for (const level of await stock.levels({ sku: '00123' })) console.log(level.store, level.quantity);
   * @readonly
   */
  async levels(filter: StockFilter = {}): Promise<StockLevel[]> {
    return this.#select(filter, { onlyLow: false });
  }

  /**
   * Shows what is running out: the products of which a store has fewer than its minimum.
   * @param filter Which stores and products. Leave it out to check the whole chain.
   * @returns One row for each shortage, in order of store and then SKU.
   * @example
   * for (const item of await stock.low({ store: 'Leeds', category: 'Toys' })) {
   *   console.log(`Order ${item.minimum - item.quantity} of ${item.product}`);
   * }
   * @readonly
   */
  async low(filter: StockFilter = {}): Promise<StockLevel[]> {
    return this.#select(filter, { onlyLow: true });
  }

  /**
   * Moves items from one store to another. Fails with the code `NOT_ENOUGH_STOCK` when the giver has too few.
   * @param transfer What to move, from where, to where, and how many.
   * @returns What each of the two stores has afterwards.
   * @example
   * const after = await stock.transfer({ sku: '00123', from: 'London', to: 'York', quantity: 1 });
   * console.log(`London now has ${after.from.quantity} and York has ${after.to.quantity}`);
   * @transactional
   */
  async transfer(transfer: Transfer): Promise<{ from: StockLevel; to: StockLevel }> {
    const { sku, from, to } = transfer;
    const quantity = checkWhole('The quantity', transfer.quantity, 1);
    return this.#transaction.atomically(() => {
      const after = { from: this.#add(sku, from, -quantity), to: this.#add(sku, to, quantity) };
      if (after.from.store !== after.to.store) return after;
      throw new RetailError('INVALID_VALUE', `A transfer needs two different stores, but both are ${after.to.store}`);
    });
  }

  /**
   * Adds items to a store's stock, or takes them away. Fails with the code `NOT_ENOUGH_STOCK` rather than go below 0.
   * @param sku The product's code, such as `'00123'`.
   * @param store The store's name, such as `'Leeds'`.
   * @param change A whole number: positive for a delivery, negative for a breakage or a loss.
   * @returns What the store has afterwards.
   * @example
   * const level = await stock.adjust('00123', 'Leeds', 12);
   * console.log(`After the delivery, Leeds has ${level.quantity}`);
   * @transactional
   */
  async adjust(sku: string, store: string, change: number): Promise<StockLevel> {
    return this.#add(sku, store, checkWhole('The change', change, -1_000_000));
  }

  /**
   * Starts an empty delivery to a store. Add products to it, then receive it.
   * @param store The store's name, such as `'Leeds'`.
   * @returns The delivery. It lasts until the script ends.
   * @example
   * const delivery = await stock.delivery('Leeds');
   * delivery.add('00123', 12).add('00124', 6);
   * await delivery.receive();
   * console.log(`${delivery.store} received ${delivery.lines().length} products`);
   * @readonly
   */
  async delivery(store: string): Promise<Delivery> {
    const { name } = await this.store(store);
    return new Delivery(name, {
      find: (sku) => this.#select({ store, sku }, { onlyLow: false })[0] as StockLevel,
      fill: (lines) =>
        this.#transaction.atomically(() => {
          for (const { sku, quantity } of lines) this.#add(sku, store, quantity);
        }),
    });
  }

  #select({ store, sku, category }: StockFilter, { onlyLow }: { onlyLow: boolean }): StockLevel[] {
    return this.#transaction.query(
      `${LEVELS} WHERE (?1 IS NULL OR s.id = ?1) AND (?2 IS NULL OR p.id = ?2) AND (?3 IS NULL OR p.category = ?3)
         AND (NOT ?4 OR k.quantity < k.minimum)
       ORDER BY s.name, p.sku`,
      [
        store === undefined ? undefined : storeId(this.#transaction, store),
        sku === undefined ? undefined : productId(this.#transaction, sku),
        checkCategory(category),
        Number(onlyLow),
      ],
    );
  }

  #add(sku: string, store: string, change: number): StockLevel {
    const ids = [storeId(this.#transaction, store), productId(this.#transaction, sku)];
    const level = this.#transaction.query(`${LEVELS} WHERE s.id = ? AND p.id = ?`, ids)[0] as StockLevel;
    const quantity = level.quantity + change;
    if (quantity < 0) {
      throw new RetailError(
        'NOT_ENOUGH_STOCK',
        `Cannot take ${-change} of ${level.product} (${level.sku}) from ${level.store}, which has ${level.quantity}`,
      );
    }
    this.#transaction.query('UPDATE stock SET quantity = ? WHERE store_id = ? AND product_id = ?', [quantity, ...ids]);
    return { ...level, quantity };
  }
}
