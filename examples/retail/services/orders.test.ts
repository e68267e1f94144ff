import { expect, test } from 'vitest';
import { refusal, useShop } from '../fixtures/shop.ts';

const shop = useShop();
const pence = (rows, column) => rows.reduce((sum, row) => sum + Math.round(row[column] * 100), 0);

test('an order is the sum of its lines', async () => {
  for (const summary of await shop.orders.list({ limit: 50 })) {
    const order = await shop.orders.find(summary.id);
    expect(order).toMatchObject(summary);
    expect(pence(order.lines, 'total')).toBe(pence([order], 'total'));
  }
});

test.each([0, 1.5, NaN, 1e9])('there is no order %d', async (id) => {
  await expect(shop.orders.find(id)).rejects.toMatchObject(
    refusal('NOT_FOUND', `There is no order with the number ${id}`),
  );
});

test('filters combine, include both end days, and keep the newest first', async () => {
  const all = await shop.orders.list();
  expect([all[0].date, all.at(-1).date]).toEqual(['2025-12-31', '2025-01-01']);
  const march = all.filter((order) => order.store === 'London' && order.date.startsWith('2025-03'));
  const filter = { store: 'london', from: '2025-03-01', to: new Date('2025-03-31T00:00:00Z') };
  expect(await shop.orders.list(filter)).toEqual(march);
  expect(await shop.orders.list({ ...filter, limit: 3 })).toEqual(march.slice(0, 3));
  expect(await shop.orders.list({ limit: 0 })).toEqual([]);
  const refunds = all.filter((order) => order.status === 'refunded' && order.customer.endsWith("O'Brien"));
  expect(refunds).not.toEqual([]);
  expect(await shop.orders.list({ status: 'refunded', customer: "o'BRIEN" })).toEqual(refunds);
});

test.each([
  [{ from: '2025-02-30' }, '"from" must be a real day, written like "2025-12-31", but got "2025-02-30"'],
  [{ to: '01/02/2025' }, '"to" must be a real day'],
  [{ to: '' }, '"to" must be a real day'],
  [{ to: new Date(NaN) }, 'but got Invalid Date'],
  [{ from: '2025-02-01', to: '2025-01-01' }, '"to" must be on or after "from" (2025-02-01)'],
  [{ limit: -1 }, 'The limit must be a whole number'],
  [{ status: 'lost' }, 'The status must be one of paid, refunded'],
  [{ store: 'Leds' }, 'There is no store named "Leds". Try Aberdeen, Bath'],
])('the filter %j is refused', async (filter, message) => {
  await expect(shop.orders.list(filter)).rejects.toThrow(message);
});

test.each(['day', 'month', 'store', 'region', 'category', 'product'])('sales by %s add up', async (group) => {
  const rows = await shop.orders.salesBy(group);
  expect(Object.keys(rows[0])).toEqual([group, 'revenue', 'units', 'orders']);
  expect(pence(rows, 'revenue')).toBe(pence(await shop.orders.list({ status: 'paid' }), 'total'));
  const inTime = group === 'day' || group === 'month';
  expect(rows).toEqual(rows.toSorted((a, b) => (inTime ? a[group].localeCompare(b[group]) : b.revenue - a.revenue)));
});

test('a sales report counts what the orders hold', async () => {
  const filter = { store: 'York', from: '2025-06-01', to: '2025-06-30' };
  const paid = await shop.orders.list({ ...filter, status: 'paid' });
  const lines = (await Promise.all(paid.map(({ id }) => shop.orders.find(id)))).flatMap((order) => order.lines);
  const totals = (of) => ({ revenue: pence(of, 'total') / 100, units: pence(of, 'quantity') / 100 });
  expect(await shop.orders.salesBy('month', filter)).toEqual([
    { month: '2025-06', ...totals(lines), orders: paid.length },
  ]);
  const { sku, product } = lines[0];
  expect(await shop.orders.salesBy('product', { ...filter, sku })).toMatchObject([
    { product, ...totals(lines.filter((line) => line.sku === sku)) },
  ]);
});

test.each(['constructor', '1; DROP TABLE orders'])('%j is not a group', async (group) => {
  await expect(shop.orders.salesBy(group)).rejects.toThrow('The group must be one of day, month');
});

test('a refund restocks its store, leaves the sales, and happens once', async () => {
  const [{ id, store, total }] = await shop.orders.list({ status: 'paid', limit: 1 });
  const levels = await shop.stock.levels({ store });
  const sales = await shop.orders.salesBy('store', { store });
  await expect(shop.orders.refund(id, ' ')).rejects.toThrow('The reason must be some text');

  const order = await shop.orders.refund(id, "Didn't fit");
  expect(order).toMatchObject({ status: 'refunded', refundReason: "Didn't fit" });
  await expect(shop.orders.refund(id, 'Again')).rejects.toMatchObject(
    refusal('ALREADY_REFUNDED', `Order ${id} has already been refunded (Didn't fit)`),
  );
  const returned = new Map(order.lines.map((line) => [line.sku, line.quantity]));
  expect(await shop.stock.levels({ store })).toEqual(
    levels.map((level) => ({ ...level, quantity: level.quantity + (returned.get(level.sku) ?? 0) })),
  );
  expect((await shop.orders.salesBy('store', { store }))[0].revenue).toBeCloseTo(sales[0].revenue - total);
});

test('sold gives each line once, in order, over many pages', async () => {
  const filter = { from: '2025-11-01', to: '2025-11-30' };
  const keys = [];
  let units = 0;
  for await (const { order, sku, quantity } of shop.orders.sold(filter)) {
    keys.push(`${String(order).padStart(9)} ${sku}`);
    units += quantity;
  }
  expect(keys.length).toBeGreaterThan(2000);
  expect(keys).toEqual([...new Set(keys)].sort());
  expect(units).toBe((await shop.orders.salesBy('month', filter))[0].units);
});
