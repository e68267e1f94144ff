import type { CurrentRun } from 'kernelpad';
import type { PriceChange, Products } from '../retail/services/products.ts';

/** Changes prices. Only a manager may. */
export class Prices {
  readonly #products: Products;
  readonly #run: CurrentRun;

  constructor(products: Products, run: CurrentRun) {
    this.#products = products;
    this.#run = run;
  }

  /**
   * Sets a product's price, in pounds.
   * @transactional
   */
  async set(sku: string, price: number): Promise<PriceChange> {
    if (this.#run.user?.role !== 'manager') throw new Error('Only a manager may change prices');
    return this.#products.setPrice(sku, price);
  }
}
