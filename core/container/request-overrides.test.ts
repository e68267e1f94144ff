import { once } from 'node:events';
import { createServer } from 'node:http';
import express from 'express';
import { createContainer, scoped, scopeHandler, scopeMiddleware, singleton, token, value } from 'kernelpad';
import { expect, onTestFinished, test } from 'vitest';

const Mail = token('Mail');
const Unit = token('Unit');
const fake = { override: [value(Mail, 'fake')] };
const request = (path = '/') => new Request(`http://localhost${path}`);

function setUp() {
  const log = [];
  const container = createContainer([
    value(Mail, 'real'),
    scoped(Unit, [Mail], function* (mail) {
      try {
        yield String(mail);
        log.push('commit');
      } catch {
        log.push('rollback');
      }
    }),
  ]);
  const read = container.inject([Unit], (unit) => unit);
  const respond = ({ url }) => new Response(read(), { status: url.endsWith('/broken') ? 500 : 200 });
  const handler = scopeHandler(container, respond);
  return { container, log, read, handler, text: async () => (await handler(request())).text() };
}

test('a handler serves the substitutes of the run that calls it, and only to that run', async () => {
  const { container, text } = setUp();
  const later = () => new Promise((resolve) => setImmediate(resolve)).then(text);
  const other = { override: [value(Mail, 'other')] };
  const texts = [container.run(later, fake), later(), container.run(later, other), container.run(later)];
  expect(await Promise.all(texts)).toEqual(['fake', 'real', 'other', 'real']);
});

test("the run's requests share its singletons, and each has its own scoped services", async () => {
  const { container, log, text } = setUp();
  let built = 0;
  const override = [singleton(Mail, () => ++built)];
  const texts = await container.run(async (scope) => [await text(), await text(), scope.get(Mail)], { override });
  expect([texts, log]).toEqual([
    ['1', '1', 1],
    ['commit', 'commit'],
  ]);
});

test.each([
  ['/', 'commit'],
  ['/broken', 'rollback'],
])('a response to %s that outlives its run ends by its status', async (path, ending) => {
  const { container, log, handler } = setUp();
  const response = await container.run(() => handler(request(path)), fake);
  expect([await response.text(), log]).toEqual(['fake', [ending]]);
});

test('a request that another request starts keeps the substitutes, and outlives it', async () => {
  const { container, read } = setUp();
  let open;
  let inner;
  const gate = new Promise((resolve) => {
    open = resolve;
  });
  const slow = scopeHandler(container, () => gate.then(() => new Response(read())));
  const outer = scopeHandler(container, () => {
    inner = slow(request());
    return new Response(null);
  });
  await container.run(async () => {
    await outer(request());
    setImmediate(open);
    expect(await (await inner).text()).toBe('fake');
  }, fake);
});

test('a server that was started in a run which has ended serves the real services', async () => {
  const { container, text } = setUp();
  const { later } = await container.run(() => ({ later: new Promise((done) => setImmediate(done)).then(text) }), fake);
  expect(await later).toBe('real');
});

test('a listening server serves the substitutes of the scope that wraps it', async () => {
  const { container, read } = setUp();
  const app = express().use(scopeMiddleware(container));
  app.use((_, response) => setImmediate(() => response.send(read())));
  const scope = container.scope(fake);
  const server = createServer((request, response) => scope.run(() => app(request, response)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  expect(await (await fetch(`http://127.0.0.1:${server.address().port}`)).text()).toBe('fake');
});
