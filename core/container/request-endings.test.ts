import { once } from 'node:events';
import http from 'node:http';
import http2 from 'node:http2';
import net from 'node:net';
import { serve } from '@hono/node-server';
import express from 'express';
import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { createContainer, scoped, scopeHandler, scopeMiddleware, supplied, token } from 'kernelpad';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

const Incoming = token('Incoming');
const Unit = token('Unit');
/** More than the buffers between a server and its client hold. */
const LARGE = new Uint8Array(50e6);
const LEFT = 'The client left before the response ended';

function setUp() {
  const [begun, log] = [[], []];
  const container = createContainer([
    supplied(Incoming),
    scoped(Unit, [Incoming], function* (request) {
      const path = new URL(request.url, 'http://localhost').pathname;
      begun.push(path);
      try {
        yield path;
        log.push('commit');
      } catch (error) {
        log.push(error.message);
      }
    }),
  ]);
  const middleware = scopeMiddleware(container, { request: Incoming });
  const begin = container.inject([Unit], (path) => path);
  const start = (request, response, next) => middleware(request, response, () => next(void begin()));
  const until = (list, count) => vi.waitFor(() => expect(list).toHaveLength(count), { timeout: 20_000 });
  return {
    container,
    begin,
    start,
    app: express().set('env', 'test').use(start),
    begun: (count = 1) => until(begun, count),
    endings: (count = 1) => until(log, count).then(() => log),
  };
}

async function listen(server) {
  if (!server.listening) await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections?.());
  return server.address().port;
}

function send(port, text) {
  const socket = net.connect(port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  socket.write(text);
  return socket;
}

const get = (path, headers = '') => `GET ${path} HTTP/1.1\r\nHost: localhost\r\n${headers}\r\n`;
const conflict = () => Object.assign(new Error('conflict'), { status: 409 });
const fail = () => {
  throw conflict();
};
const answer = (status) => (_, response) => response.sendStatus(status);
const handle = (status) => (_error, _request, response, _next) => response.sendStatus(status);
const recover = (_error, _request, _response, next) => next();

describe('under Express', () => {
  test.each([
    ['a throw', (app) => app.get('/a', fail), 409, 'conflict'],
    ['a rejection', (app) => app.get('/a', async () => fail()), 409, 'conflict'],
    ['next(error)', (app) => app.use((_, __, next) => setImmediate(next, conflict())), 409, 'conflict'],
    ['a throw in a parameter', (app) => app.param('id', fail).get('/:id', answer(200)), 409, 'conflict'],
    ['a throw that the app answers', (app) => app.get('/a', fail).use(handle(422)), 422, 'conflict'],
    ['a throw that its route answers', (app) => app.get('/a', fail, handle(200)), 200, 'conflict'],
    ['a throw in a router', (app) => app.use(express.Router().use(fail, handle(400))), 400, 'conflict'],
    ['a throw in a mounted app', (app) => app.use(express().use(fail)), 409, 'conflict'],
    ['a throw that is recovered from', (app) => app.use(fail, recover, answer(200)), 200, 'commit'],
    ['a skipped route', (app) => app.get('/a', (_, __, next) => next('route')).use(answer(200)), 200, 'commit'],
    ['a refusal on purpose', (app) => app.use(answer(409)), 409, 'commit'],
    ['no route', () => {}, 404, 'commit'],
  ])('%s', async (_, route, status, ending) => {
    const { app, endings } = setUp();
    route(app);
    const response = await fetch(`http://127.0.0.1:${await listen(http.createServer(app))}/a`);
    expect([response.status, await endings()]).toEqual([status, [ending]]);
  });

  test('a throw rolls back in a route that was added after the first request', async () => {
    const { app, endings } = setUp();
    const url = `http://127.0.0.1:${await listen(http.createServer(app))}/a`;
    await fetch(url);
    app.get('/a', fail);
    await fetch(url);
    expect(await endings(2)).toEqual(['commit', 'conflict']);
  });

  test.each(['destroy', 'resetAndDestroy'])('a client that leaves a large body by %s rolls back', async (leave) => {
    const { app, endings } = setUp();
    app.use((_, response) => response.end(LARGE));
    const socket = send(await listen(http.createServer(app)), get('/'));
    await once(socket, 'data');
    socket[leave]();
    expect(await endings()).toEqual([LEFT]);
  });

  test('a large body that arrives commits, also on a connection that then closes', async () => {
    const { app, endings } = setUp();
    app.use((_, response) => response.end(LARGE));
    send(await listen(http.createServer(app)), get('/') + get('/', 'Connection: close\r\n')).resume();
    expect(await endings(2)).toEqual(['commit', 'commit']);
  });

  test('pipelined requests all roll back when their client leaves', async () => {
    const { app, begun, endings } = setUp();
    app.get('/never', () => {}).use(answer(200));
    const socket = send(await listen(http.createServer(app)), get('/never') + get('/queued').repeat(20));
    await begun(21);
    socket.destroy();
    expect(await endings(21)).toEqual(Array(21).fill(LEFT));
  });

  test('listeners on the request have its scope, and a client that leaves its upload rolls back', async () => {
    const { app, begin, begun, endings } = setUp();
    app.use((request, response) => request.resume().on('end', () => response.send(begin())));
    const port = await listen(http.createServer(app));
    const post = (path) => send(port, `POST ${path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2\r\n\r\na`);
    const [first, second, third] = ['/first', '/second', '/third'].map(post);
    await begun(3);
    for (const [socket, path] of [
      [second, '/second'],
      [first, '/first'],
    ]) {
      socket.write('b');
      expect(String(await once(socket, 'data'))).toContain(path);
    }
    third.destroy();
    expect(await endings(3)).toEqual(['commit', 'commit', LEFT]);
  });

  test('closing the container rolls back a request that has no response yet', async () => {
    const { app, container, begun, endings } = setUp();
    send(await listen(http.createServer(app.use(() => {}))), get('/'));
    await begun();
    await container.close();
    expect(await endings()).toEqual(['The scope was closed before the response']);
  });
});

describe('over HTTP/2', () => {
  async function request(respond, headers = {}) {
    const { start, begun, endings } = setUp();
    const server = http2.createServer((request, response) => start(request, response, () => respond(response)));
    const client = http2.connect(`http://127.0.0.1:${await listen(server)}`).on('error', () => {});
    onTestFinished(() => client.destroy());
    return { client, stream: client.request(headers).on('error', () => {}), begun, endings };
  }

  test.each([
    ['a body', 'GET', (response) => response.end('a')],
    ['no body', 'GET', (response) => response.writeHead(204).end()],
    ['HEAD', 'HEAD', (response) => response.end()],
    ['HEAD with early headers', 'HEAD', (response) => setTimeout(() => response.end(), 20, response.writeHead(200))],
    ['an unread upload', 'POST', (response) => response.end('a')],
  ])('%s commits', async (_, method, respond) => {
    const { stream, endings } = await request(respond, { ':method': method });
    stream.end().resume();
    expect(await endings()).toEqual(['commit']);
  });

  test('a stream that is closed early with no error code rolls back', async () => {
    const { stream, begun, endings } = await request(() => {});
    await begun();
    stream.close();
    expect(await endings()).toEqual([LEFT]);
  });

  describe.each([
    ['before the response', () => {}],
    ['during a large body', (response) => response.end(LARGE)],
  ])('%s', (_, respond) => {
    test.each([
      ['a cancelled stream', ({ stream }) => stream.close(http2.constants.NGHTTP2_CANCEL)],
      ['a lost connection', ({ client }) => client.destroy()],
    ])('%s rolls back', async (_, leave) => {
      const sent = await request(respond);
      await sent.begun();
      leave(sent);
      expect(await sent.endings()).toEqual([LEFT]);
    });
  });
});

describe('under a fetch handler', () => {
  test('a client that leaves a body of one large chunk rolls back', async () => {
    const { container, begin, endings } = setUp();
    const fetch = scopeHandler(container, () => begin() && new Response(LARGE), { request: Incoming });
    const server = serve({ fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
    await once(server, 'listening');
    const socket = send(await listen(server), get('/'));
    await once(socket, 'data');
    socket.destroy();
    expect(await endings()).not.toEqual(['commit']);
  });

  test('a large chunk arrives whole', async () => {
    const body = Uint8Array.from({ length: 200_001 }, (_, index) => index % 251);
    const response = await scopeHandler(createContainer(), () => new Response(body))(new Request('http://localhost/'));
    expect(Buffer.from(await response.arrayBuffer()).equals(body)).toBe(true);
  });

  test("Hono's own errors roll back by the middleware in the docs", async () => {
    const { container, begin, endings } = setUp();
    const app = new Hono().use(async (context, next) => {
      await next();
      if (context.error) await context.env.scope.close(context.error);
    });
    app.get('/', () => {
      begin();
      throw new HTTPException(409, { message: 'conflict' });
    });
    const handler = scopeHandler(container, (request, scope) => app.fetch(request, { scope }), { request: Incoming });
    const response = await handler(new Request('http://localhost/'));
    expect([response.status, await response.text(), await endings()]).toEqual([409, 'conflict', ['conflict']]);
  });
});
