import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.ttf': 'font/ttf',
  '.wasm': 'application/wasm',
};

/** Serves a folder and some pages from memory, gzipped beforehand. `sent` lists each response's time and size. */
export async function serve(folder, pages) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => extname(name) in TYPES);
  const files = [...names.map((name) => [name, readFileSync(join(folder, name))]), ...Object.entries(pages)];
  const bodies = new Map(files.map(([name, body]) => [`/${name.replaceAll('\\', '/')}`, gzipSync(body)]));
  const sent = [];
  const network = { isOn: true };
  const server = createServer((request, response) => {
    if (!network.isOn) return request.socket.destroy();
    const path = request.url.split('?')[0].replace(/\/$/, '/index.html');
    const body = bodies.get(path);
    if (!body) return response.writeHead(404).end();
    sent.push({ path, time: Date.now(), bytes: body.length });
    const headers = { 'content-type': TYPES[extname(path)], 'content-encoding': 'gzip', 'cache-control': 'max-age=60' };
    response.writeHead(200, headers).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    sent,
    network,
    close: () => server.close().closeAllConnections(),
  };
}
