import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useShop } from './fixtures/shop.ts';
import kernel from './kernel.ts';
import { services } from './providers.ts';

const shop = useShop();
const AsyncFunction = (async () => {}).constructor;

const methods = Object.keys(services).flatMap((service) => {
  const source = readFileSync(new URL(`./services/${service}.ts`, import.meta.url), 'utf8');
  return [...source.matchAll(/\/\*\*\n((?: {3}\*.*\n)+?) {3}\*\/\n {2}async \*?(\w+)/g)].map(([, doc, method]) => ({
    name: `${service}.${method}`,
    doc: doc.replace(/^ {3}\* ?/gm, ''),
  }));
});
const docExamples = methods.flatMap(({ name, doc }) =>
  doc
    .split(/^@/m)
    .filter((tag) => tag.startsWith('example'))
    .map((tag) => ({ title: name, script: tag.slice('example'.length) })),
);

test('every method has an example or is deprecated, and only mail.send cannot be undone', () => {
  const declared = Object.entries(services).flatMap(([service, type]) =>
    Object.getOwnPropertyNames(type.prototype)
      .filter((method) => method !== 'constructor')
      .map((method) => `${service}.${method}`),
  );
  const having = (pattern) => methods.filter(({ doc }) => pattern.test(doc)).map(({ name }) => name);
  expect(having(/^@(example|deprecated)/m)).toEqual(declared);
  expect(having(/^@(readonly|transactional)/m)).toEqual(declared.filter((name) => name !== 'mail.send'));
});

test.each(docExamples)('the example $title runs and shows or sends something', async (example) => {
  const logs = [];
  const globals = { ...shop, console: { log: (...values) => logs.push(values.join(' ')) } };
  await shop.mail.send({ to: 'ada@example.com', subject: 'An earlier message', body: '' });
  const before = (await shop.mail.outbox()).length;
  await new AsyncFunction(...Object.keys(globals), example.script)(...Object.values(globals));
  expect(logs.length + (await shop.mail.outbox()).length - before).toBeGreaterThan(0);
  expect(logs.join('\n')).not.toMatch(/undefined|NaN/);
});

test("a started kernel gives a run's scope the services", async () => {
  const started = kernel.start();
  const scope = started.openScope({ signal: new AbortController().signal, preview: false });
  expect(await (await scope.resolve(kernel.services.orders)).find(17)).toEqual(await shop.orders.find(17));
  await scope.close();
  await started.close();
});
