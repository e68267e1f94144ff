/** @typedef {{ id: number, sku: string, name: string, price: number, quantity: number, active: boolean }} Row */

/** @param {number} count @returns {Row[]} */
export const makeRows = (count) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    sku: `S${id}`,
    name: `Product number ${id}`,
    price: id + 0.5,
    quantity: id % 7,
    active: id % 2 === 0,
  }));

/** @type {Record<number, Row[]>} */
const made = {};

export class Counter {
  /** @private */
  count = 0;

  /** @param {number} step */
  add(step) {
    this.count += step;
    return this.count;
  }
}

/** The same functions serve every side. */
export const api = {
  /** @param {number} one @param {number} other */
  add: (one, other) => one + other,
  /** @param {number} n */
  next: async (n) => n + 1,
  /** @param {number} count */
  rows: async (count) => (made[count] ??= makeRows(count)),
  /** @param {number} count @returns {AsyncGenerator<Row>} */
  async *stream(count) {
    made[count] ??= makeRows(count);
    for (const row of made[count]) yield row;
  },
  /** @param {number} count @param {(n: number) => void} listener */
  each(count, listener) {
    for (let n = 0; n < count; n++) listener(n);
  },
  counter: () => new Counter(),
  /** @param {Row[]} rows */
  save: async (rows) => rows.reduce((sum, row) => sum + row.quantity, 0),
};
