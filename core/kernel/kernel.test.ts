import { expect, test, vi } from 'vitest';
import { CurrentRun, config, defineKernel, scoped, singleton, token, value } from '../index.ts';

class Database {}
const Orders = token('Orders');

test('fills in defaults and builds nothing', () => {
  const factory = vi.fn();
  const kernel = defineKernel({ providers: [singleton(Orders, factory)], services: { orders: Orders } });
  kernel.start().openScope({});
  expect(kernel).toMatchObject({ name: 'Kernelpad', globals: true, examples: [] });
  expect(factory).not.toHaveBeenCalled();
});

test('tells registered keys from plain objects and functions', () => {
  const services = { db: Database, tax: { name: 'tax' }, writer() {} };
  const started = defineKernel({ providers: [singleton(Database)], services }).start();
  expect(Object.keys(services).filter(started.isProvided)).toEqual(['db']);
});

test.each([
  [{}, 'services must be an object'],
  [{ services: { db: Database } }, 'Cannot build the service db: no provider for Database'],
  [{ services: { orders: Orders } }, 'no provider for Orders'],
  [{ services: { rate: undefined } }, 'must be a key, an object, a function or a constant'],
  [{ services: { 'price-list': {} } }, 'cannot be a variable in a script'],
  [{ services: {}, providers: [singleton(Database, [config('db.url')])] }, 'no config key db.url'],
  [{ services: {}, providers: [singleton(Database, [CurrentRun])] }, 'would capture the scoped service CurrentRun'],
])('checks the definition when it is called %#', (definition, message) => {
  expect(() => defineKernel(definition)).toThrow(message);
});

test('each run has its own CurrentRun and overrides, and each start its own singletons', async () => {
  const kernel = defineKernel({
    providers: [singleton(Database), scoped(Orders, [CurrentRun, Database], (run, db) => ({ run, db }))],
    services: { orders: Orders },
  });
  const started = kernel.start();
  const first = started.openScope({ preview: true });
  const second = started.openScope({ preview: false }, [value(Database, 'fake')]);
  expect(first.get(Orders).run).toEqual({ preview: true });
  expect(second.get(Orders)).toEqual({ run: { preview: false }, db: 'fake' });
  expect(started.openScope({}).get(Database)).toBe(first.get(Database));
  expect(kernel.start().openScope({}).get(Database)).not.toBe(first.get(Database));
  await started.close();
  expect(() => first.get(Orders)).toThrow('closed');
});
