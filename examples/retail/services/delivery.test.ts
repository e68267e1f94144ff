import { expect, test } from 'vitest';
import { refusal, useShop } from '../fixtures/shop.ts';

const shop = useShop();
const quantity = async (sku) => (await shop.stock.levels({ store: 'Leeds', sku }))[0].quantity;

test('a delivery adds up its lines, and changes the stock once, when it is received', async () => {
  const before = await quantity('00123');
  const delivery = (await shop.stock.delivery('leeds')).add('00124', 1).add('00123', 2).add(' 00123', 3);
  expect({ ...delivery }).toEqual({ store: 'Leeds', products: 2, units: 6 });
  expect(delivery.lines()).toMatchObject([
    { sku: '00123', quantity: 5 },
    { sku: '00124', quantity: 1 },
  ]);
  expect(await quantity('00123')).toBe(before);

  await delivery.receive();
  const received = refusal('ALREADY_RECEIVED', 'This delivery to Leeds has been received. Start a new one');
  await expect(delivery.receive()).rejects.toMatchObject(received);
  expect(() => delivery.add('00123', 1)).toThrow('has been received');
  expect(await quantity('00123')).toBe(before + 5);
});

test('a delivery refuses an unknown store or product, and part of an item', async () => {
  await expect(shop.stock.delivery('Atlantis')).rejects.toMatchObject({ code: 'NOT_FOUND' });
  const delivery = await shop.stock.delivery('Leeds');
  expect(() => delivery.add('123', 1)).toThrow('Did you mean "00123"?');
  expect(() => delivery.add('00123', 0.5)).toThrow('a whole number');
  expect(delivery.units).toBe(0);
});
