import { RetailError } from './retail-error.ts';
import { checkWhole } from './values.ts';

/** One product in a delivery. */
export interface DeliveryLine {
  sku: string;
  /** The product's name. */
  product: string;
  quantity: number;
}

/** What a delivery needs of its store. */
interface Shelves {
  /** Fails for an unknown SKU. */
  find(sku: string): { sku: string; product: string };
  /** Adds all the lines or none. */
  fill(lines: DeliveryLine[]): void;
}

/** A delivery to one store, from `stock.delivery`. The stock does not change until you receive it. */
export class Delivery {
  readonly store: string;
  /** How many different products it holds. */
  products = 0;
  /** How many items it holds in all. */
  units = 0;
  readonly #shelves: Shelves;
  readonly #lines = new Map<string, DeliveryLine>();
  #isReceived = false;

  constructor(store: string, shelves: Shelves) {
    this.store = store;
    this.#shelves = shelves;
  }

  /**
   * Puts items on the delivery's list, on top of any that are there.
   * @param sku The product's code, such as `'00123'`.
   * @param quantity How many: a whole number, 1 or more.
   * @returns The same delivery, with its new totals.
   * @readonly
   */
  add(sku: string, quantity: number): this {
    this.#checkOpen();
    checkWhole('The quantity', quantity, 1);
    const found = this.#shelves.find(sku);
    const before = this.#lines.get(found.sku)?.quantity ?? 0;
    this.#lines.set(found.sku, { sku: found.sku, product: found.product, quantity: before + quantity });
    this.products = this.#lines.size;
    this.units += quantity;
    return this;
  }

  /**
   * Lists what the delivery holds.
   * @returns One row for each product, in order of SKU.
   * @readonly
   */
  lines(): DeliveryLine[] {
    return [...this.#lines.values()].sort((one, other) => one.sku.localeCompare(other.sku));
  }

  /**
   * Adds the whole delivery to the store's stock. Fails with the code `ALREADY_RECEIVED` the second time.
   * @transactional
   */
  async receive(): Promise<void> {
    this.#checkOpen();
    this.#shelves.fill(this.lines());
    this.#isReceived = true;
  }

  #checkOpen(): void {
    if (!this.#isReceived) return;
    throw new RetailError('ALREADY_RECEIVED', `This delivery to ${this.store} has been received. Start a new one`);
  }
}
