// A load check: does the server's memory stay flat, and does every scope close? The clients have their own process.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { defineKernel, scoped } from '../dist/lib/index.js';
import { serveKernel } from '../dist/lib/server.js';
import { digits, printTable } from './measure.js';

const [RUNS, CLIENTS, ROUNDS, GRACE_MS] = [10_000, 50, 5, 3000];
const scopes = { open: 0, committed: 0 };

class Till {
  add(amount) {
    return amount;
  }
}
function* begin() {
  scopes.open++;
  try {
    yield new Till();
    scopes.committed++;
  } finally {
    scopes.open--;
  }
}

const server = await serveKernel({
  kernel: defineKernel({ providers: [scoped(Till, [], begin)], services: { till: Till } }),
  authenticate: ({ headers }) => ({ id: headers.get('authorization') }),
  limits: { graceMs: GRACE_MS },
});
let requests = 0;
const http = createServer((request, response) => {
  // One response in fifty is lost, after the server has acted on its request.
  if (request.method === 'POST' && ++requests % 50 === 0) response.end = () => response.destroy();
  server.listener(request, response);
});
await once(http.listen(0, '127.0.0.1'), 'listening');

const clients = fork(new URL('server-clients.js', import.meta.url));
clients.on('exit', (code) => code && process.exit(code));
const rows = [];
let finished = 0;
for (let round = 1; round <= ROUNDS; round++) {
  clients.send({ url: `http://127.0.0.1:${http.address().port}/`, clients: CLIENTS, runs: RUNS / ROUNDS });
  finished += (await once(clients, 'message'))[0];
  // The server keeps each run's line for the grace.
  await sleep(GRACE_MS + 1000);
  gc();
  const { heapUsed, rss } = process.memoryUsage();
  const sizes = [heapUsed, rss].map((bytes) => `${digits(bytes / 2 ** 20)} MB`);
  rows.push([digits((round * RUNS) / ROUNDS), ...sizes, scopes.open]);
}
printTable(`A server with ${CLIENTS} clients`, ['Runs', 'Heap', 'Resident', 'Open scopes'], rows);
clients.disconnect();
await server.close();
http.close().closeAllConnections();
if (scopes.open > 0 || scopes.committed !== finished)
  throw new Error(`${finished} runs finished, but the scopes are ${JSON.stringify(scopes)}`);
