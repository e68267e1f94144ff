import { expect, test } from 'vitest';
import { compile, extractKernel } from './fixtures/project.ts';

const SHOP = `
  class Customers { list() { return ['a']; } /** @readonly */ remove(id: number) {} declare shop: Shop }
  class Shop {
    customers = new Customers(); spare = new Customers(); tags = ['a']; cache = new Map<string, 1>();
    currency = 'EUR'; get ready() { return Promise.resolve(true); }
    private hidden = new Customers(); _inner = new Customers();
    /** @internal */ wiring = new Customers();
    open() {} _reset() {} static create() { return 1; } static open() {}
    /** @private */ a() {}
    /** @protected */ b() {}
  }`;

const exposing = (options) => extractKernel(SHOP, `shop: expose(Shop, ${options})`);

test.each([
  ['{}', 'open'],
  ["{ members: ['customers.*'] }", 'customers.list customers.remove'],
  ["{ members: ['**'] }", 'customers.list customers.remove spare.list spare.remove open'],
  ["{ members: ['*.list', 'cache.has'] }", 'customers.list spare.list cache.has'],
  ["{ members: ['customers.shop.open'] }", 'customers.shop.open'],
  ["{ readonly: ['customers.list'] }", 'open'],
])('%s gives %s', (options, expected) => {
  const { names, problems, contract } = exposing(options);
  expect([problems, names('shop').join(' ')]).toEqual([[], expected]);
  expect(contract.version).toBe(expected === 'open' ? 1 : 2);
});

test('nested members, fields and statics are declared where scripts find them', () => {
  const { contract, member } = exposing("{ members: ['*', 'customers.list', 'currency', 'ready', 'create'] }");
  expect(member('shop.customers.list').path).toEqual(['customers', 'list']);
  expect(member('shop.currency')).toMatchObject({
    property: true,
    effect: 'readonly',
    mode: 'sync',
    signatures: [{ text: ': string' }],
  });
  expect(member('shop.ready')).toMatchObject({ mode: 'async', signatures: [{ returns: { kind: 'boolean' } }] });
  expect([member('shop.create').static, member('shop.open').static]).toEqual([true, undefined]);
  expect(compile(contract, 'shop.customers.list()[shop.create()] + shop.currency + (await shop.ready)')).toEqual([]);
  expect(compile(contract, "shop.currency = 'USD'")).toEqual([expect.stringContaining('read-only')]);
});

test('the lists outrank JSDoc tags', () => {
  const { member } = exposing(
    "{ members: ['**'], readonly: ['**.list'], transactional: ['customers.remove'], blocking: ['open'] }",
  );
  const effects = ['customers.list', 'customers.remove', 'spare.remove', 'open'].map(
    (name) => member(`shop.${name}`).effect,
  );
  expect(effects).toEqual(['readonly', 'transactional', 'readonly', 'irreversible']);
  expect(member('shop.open').mode).toBe('blocking');
});

test.each([
  ["{ members: ['custmers.*'] }", "'custmers.*' in members matches nothing. Did you mean 'customers.*'?"],
  ["{ readonly: ['**.lsit'] }", "'**.lsit' in readonly matches nothing. Did you mean '**.list'?"],
  ["{ members: ['hidden.list'] }", 'matches nothing'],
  ["{ members: ['wiring.list'] }", 'matches nothing'],
  ["{ members: ['a'] }", 'matches nothing'],
  ["{ members: ['open.call'] }", 'matches nothing'],
  ["{ members: ['**.currency'] }", 'by its exact path'],
  ["{ members: ['tags', 'tags.at'] }", "both the field 'tags'"],
  ["{ members: ['open'] as string[] }", 'members must be a list of literal strings'],
  ["{} as import('kernelpad').ExposeOptions", 'as const'],
  ["{ member: ['open'] }", 'a literal object of members, readonly'],
  ["{ members: ['open'], readOnly: ['open'] }", 'Did you mean readonly?'],
])('%s is an error', (options, message) => {
  expect(exposing(options).problems).toMatchObject([{ severity: 'error', message: expect.stringContaining(message) }]);
});

test('a name with an underscore stays, with a warning', () => {
  const { names, messages } = extractKernel(SHOP, 'shop: Shop');
  expect(names('shop')).toEqual(['open', '_reset']);
  expect(messages).toEqual([expect.stringMatching(/^warning shop: scripts can use _reset\./)]);
});

test('a function can be a method and a namespace', () => {
  const { contract, names } = extractKernel(
    `interface Route { (id: number): string; url(): string } declare const api: Route & { get: Route };`,
    "bare: api, all: expose(api, { members: ['**'] }), some: expose(api, { members: ['get.url'] })",
  );
  expect([names('bare'), names('all'), names('some')]).toEqual([[''], ['', 'url', 'get', 'get.url'], ['get.url']]);
  expect(compile(contract, 'all(1) + all.get(1) + all.get.url() + some.get.url()')).toEqual([]);
  expect(compile(contract, 'some.get(1)')).toHaveLength(1);
});

test('** ends on a type that never repeats', () => {
  const { names } = extractKernel(
    'interface N<T> { go(): void; next: N<T[]> } declare const n: N<1>;',
    "n: expose(n, { members: ['**'] })",
  );
  expect(names('n')).toHaveLength(8);
});

test('wildcards match the statics of a class that has no methods of its own', () => {
  const { contract, names } = extractKernel(
    'class Tax { static add(n: number) { return n; } private static key() {} static rate = 1 }',
    "tax: Tax, more: expose(Tax, { members: ['*', 'rate'] })",
  );
  expect([names('tax'), names('more')]).toEqual([['add'], ['add', 'rate']]);
  expect(contract.services.flatMap(({ members }) => members.map((member) => member.static))).toEqual([
    true,
    true,
    true,
  ]);
});

test('a token can be exposed, and keeps its docs', () => {
  const { contract, names } = extractKernel(
    "import { token } from 'kernelpad';\n/** Sends. */\nconst Mail = token<{ queue: { size(): number } }>('Mail');",
    "mail: expose(Mail, { members: ['queue.size'] })",
  );
  expect([names('mail'), contract.services[0].docs.summary]).toEqual([['queue.size'], 'Sends.']);
});

test('primitives are constants', () => {
  const { contract, problems } = extractKernel("declare const tier: 'a' | null;", "id: 7, title: 'x', on: true, tier");
  expect([problems, contract.version]).toEqual([[], 2]);
  expect(contract.services.map(({ constant }) => constant)).toEqual(['number', 'string', 'boolean', "'a' | null"]);
  expect(compile(contract, 'id.toFixed() + title.length')).toEqual([]);
});

test('a service may be the result of a generic call, as from a NestJS application', () => {
  const { names, problems } = extractKernel(
    `class Cats { all() { return 1; } }
     declare const app: { get<In = any, Out = In>(key: (new () => In) | Function | string): Out };`,
    'cats: app.get(Cats), more: expose(app.get(Cats))',
  );
  expect([problems, names('cats'), names('more')]).toEqual([[], ['all'], ['all']]);
});
