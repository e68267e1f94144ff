import { once } from 'node:events';
import { createServer } from 'node:http';
import { test as base, expect } from '@playwright/test';
import { build } from 'rolldown';
import { ideOn } from './ide.ts';

const PAGE = '<!doctype html><title>Host</title><link rel="icon" href="data:,"><div id="a"></div><div id="b"></div>';

const ISOLATION = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

/**
 * Serves an empty page to embed the IDE in, which at `/isolated` is cross-origin isolated, and the package's main
 * entry as `/kernelpad.js`.
 */
export async function serveHostPage(port = 0) {
  const { output } = await build({ input: 'core/index.ts', write: false, logLevel: 'silent' });
  const server = createServer((request, response) => {
    const isScript = request.url === '/kernelpad.js';
    response.writeHead(200, {
      'content-type': isScript ? 'text/javascript' : 'text/html',
      ...(request.url === '/isolated' && ISOLATION),
    });
    response.end(isScript ? output[0].code : PAGE);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}

/** That server, by three names. Only `sameSite` may store, and only `allowed` may use the site's kernel. */
export const hostOrigins = (port = process.env.KERNELPAD_HOST_PORT) => ({
  crossSite: `http://localhost:${port}`,
  sameSite: `http://127.0.0.1:${port}`,
  allowed: `http://allowed.localhost:${port}`,
});

/** `host.open` shows the page, with `embed` and the main entry's exports as globals. An uncaught error fails the test. */
export const test = base.extend({
  host: async ({ page, context, baseURL }, use) => {
    const faults = [];
    const requests = [];
    context.on('weberror', (error) => faults.push(error.error().stack));
    context.on('request', (request) => requests.push(request.url()));
    await use({
      requests,
      async open(origin = hostOrigins().crossSite) {
        await page.goto(origin);
        await page.evaluate(async (site) => {
          Object.assign(window, await import(`${site}embed.js`), await import(`${location.origin}/kernelpad.js`));
        }, baseURL);
      },
      ide: (id = 'a') => ideOn(page.frameLocator(`#${id} iframe`)),
    });
    expect(faults).toEqual([]);
  },
});
