/**
 * Makes up a delivery that replaces what a store has sold, and books it in.
 * @param store The store to deliver to.
 * @param since The first day of sales to replace.
 */
export async function main(store = 'Leeds', since = '2025-12-29') {
  const delivery = await stock.delivery(store);
  let units = 0;

  for await (const line of orders.sold({ store, from: since })) {
    delivery.add(line.sku, line.quantity);
    units += line.quantity;
  }

  output.table(delivery.lines(), { title: `Sold in ${store} since ${since}` });
  if (units > 0 && (await input.confirm(`Add these ${units} items to the stock in ${store}?`))) {
    await delivery.receive();
    output.text('The delivery is booked in.');
  }
}
