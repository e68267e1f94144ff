import { expect, test } from 'vitest';
import { compile, extractWithPackages } from './fixtures/project.ts';

const STRIPE = "import Stripe from 'stripe'; const stripe = new Stripe('key');";
const OCTOKIT = "import { Octokit } from '@octokit/rest'; const { rest } = new Octokit();";
const SLOW = { timeout: 300_000 };

test('the whole Stripe client, with each type stored once', SLOW, () => {
  const { contract, problems, member, type, check } = extractWithPackages(
    STRIPE,
    "stripe: expose(stripe, { members: ['**'], readonly: ['**.list'] })",
  );
  expect(problems.map(({ severity }) => severity)).toEqual(['warning']);
  expect(member('stripe.customers.list')).toMatchObject({
    effect: 'readonly',
    signatures: [{ iterates: { kind: 'ref' } }],
  });
  expect(check('stripe.checkout.sessions.list', { limit: 'ten' })).toContain('must be a number');
  expect(contract.types.filter(({ text }) => text !== undefined)).toEqual([]);
  expect(type('Customer')).toMatch(/^interface Customer \{\n.*\n\}$/s);
  expect(JSON.stringify(contract).length).toBeLessThan(9_000_000);
  const script = `for await (const { email } of stripe.customers.list()) email?.trim();
    (await stripe.customers.create({ name: 'Ada' })).lastResponse.requestId.trim();`;
  expect(compile(contract, script)).toEqual([]);
});

test('Octokit’s endpoints need expose', SLOW, () => {
  const { contract, problems, names, check } = extractWithPackages(
    OCTOKIT,
    "bare: rest.issues, github: expose(rest, { members: ['issues.*', 'issues.get.endpoint'] })",
  );
  expect(problems).toMatchObject([{ severity: 'warning', message: expect.stringMatching(/^bare: \d+ methods/) }]);
  expect(names('bare')).toEqual([]);
  expect(check('github.issues.get', { owner: 'a', repo: 'b', issue_number: 1 })).toBeUndefined();
  expect(check('github.issues.get', { owner: 'a', repo: 'b' })).toContain('issue_number');
  const script = `(await github.issues.get({ owner: 'a', repo: 'b', issue_number: 1 })).data.title.trim();
    github.issues.get.endpoint({ owner: 'a' });`;
  expect(compile(contract, script)).toEqual([]);
});

test('a tRPC client', SLOW, () => {
  const { contract, problems, names, check } = extractWithPackages(
    `import { createTRPCClient } from '@trpc/client';
     import { initTRPC } from '@trpc/server';
     const { router, procedure } = initTRPC.create();
     const byId = procedure.input((id) => id as number).query(({ input }) => ({ id: input, name: 'Ada' }));
     const app = router({ user: router({ byId, clear: procedure.mutation(() => true) }) });`,
    "api: expose(createTRPCClient<typeof app>({ links: [] }), { members: ['**'] })",
  );
  expect([problems, names('api')]).toEqual([[], ['user.byId.query', 'user.clear.mutate']]);
  expect(check('api.user.byId.query', 'one')).toContain('must be a number');
  expect(compile(contract, '(await api.user.byId.query(1)).name.trim(); await api.user.clear.mutate();')).toEqual([]);
});

test('a Drizzle repository with a transaction, Decimal prices and a stream', SLOW, () => {
  const { contract, problems, text } = extractWithPackages(
    `import Decimal from 'decimal.js';
     import { pgTable, serial, text } from 'drizzle-orm/pg-core';
     import { drizzle } from 'drizzle-orm/pglite';
     const products = pgTable('products', { id: serial().primaryKey(), name: text().notNull() });
     const db = drizzle();
     class Products {
       all() { return db.select().from(products); }
       add(row: typeof products.$inferInsert) { return db.insert(products).values(row).returning(); }
       async *rows() { yield* await this.all(); }
       withTax(price: Decimal) { return price.times(1.2); }
       transaction<T>(work: (tx: Products) => Promise<T>) { return db.transaction(() => work(this)); }
     }`,
    'products: Products',
    '[live(Products), convert(Decimal, { toScript: (price) => price.toNumber(), fromScript: (value: Decimal.Value) => new Decimal(value) })]',
  );
  expect(problems).toEqual([]);
  expect(text('products.withTax')).toBe('(price: string | number | bigint): number');
  const script = `const [{ id }] = await products.transaction((tx) => tx.add({ name: 'Tea' }));
    for await (const { name } of products.rows()) name.repeat(id);`;
  expect(compile(contract, script)).toEqual([]);
});
