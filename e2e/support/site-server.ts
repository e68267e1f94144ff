import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const SUB_PATH = '/tools/pad/';
const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; connect-src 'self'; " +
  "style-src 'self' 'unsafe-inline'; font-src 'self'; img-src 'self' data:";
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/**
 * Serves a built site as a careful company would: from a sub-path, under a strict policy. Without `offline` its page
 * names no service worker, which would copy the site in every test and hide requests from `page.route`.
 */
export async function serveSite(folder: string, port = 0, { sandboxed = false, headers = {}, offline = false } = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const name = pathname.replace(/\/$/, '/index.html').slice(SUB_PATH.length);
    const body = pathname.startsWith(SUB_PATH) && (await readFile(join(folder, name)).catch(() => undefined));
    response.writeHead(body ? 200 : 404, {
      'content-type': TYPES[extname(name)] ?? 'application/octet-stream',
      // A sandboxed frame starts its workers from blobs.
      'content-security-policy': sandboxed ? POLICY.replace('worker-src', 'worker-src blob:') : POLICY,
      'access-control-allow-origin': '*',
      ...headers,
    });
    const hidesWorker = body && !offline && name === 'index.html';
    response.end(hidesWorker ? String(body).replace(/<link rel="serviceworker".*/, '') : body || undefined);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
