// Twenty clients, each of which starts a run as its last one ends. Without a script they call the peer.
import assert from 'node:assert/strict';
import { connectSandbox } from '../dist/lib/sandbox.js';

const CLIENTS = 20;

async function connect(url, script, index) {
  if (!script) return async (n) => (await fetch(url, { method: 'POST', body: JSON.stringify({ n }) })).json();
  const sandbox = await connectSandbox(url, { headers: { authorization: `user-${index}` } });
  return (n) => sandbox.run(script, { inputs: { n } });
}

process.on('message', async ({ url, script, ms }) => {
  const clients = await Promise.all(Array.from({ length: CLIENTS }, (_, index) => connect(url, script, index)));
  const start = performance.now();
  let count = 0;
  await Promise.all(
    clients.map(async (run) => {
      while (performance.now() - start < ms) {
        const n = count++;
        assert.equal((await run(n)).value, n + 1);
      }
    }),
  );
  process.send((1000 * count) / (performance.now() - start));
});
