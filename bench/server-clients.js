// The clients of server.js. Of a hundred runs, five are stopped, five answer a question and one is abandoned.
import { connectSandbox } from '../dist/lib/sandbox.js';
import { resultOf } from './ours.js';

const ASKING = "till.add(1); export default input.number('How many?')";

async function stop(sandbox) {
  const controller = new AbortController();
  const script = "till.add(1); console.log('begun'); await new Promise((done) => setTimeout(done, 60_000))";
  const { error } = await sandbox.run(script, { signal: controller.signal, onLog: () => controller.abort() });
  if (error?.kind !== 'cancelled') throw new Error(`A stopped run ended with ${error?.message}`);
}

/** Its client sends nothing more once it is asked, as when a laptop is closed. */
async function abandon(url, headers) {
  let isGone = false;
  const sandbox = await connectSandbox(url, { headers: () => (isGone ? new Promise(() => {}) : headers) });
  await new Promise((asked, failed) => {
    const ask = () => {
      isGone = true;
      return new Promise(() => asked());
    };
    sandbox.run(ASKING, { ask }).catch(failed);
  });
}

process.on('message', async ({ url, clients, runs }) => {
  let [started, finished] = [0, 0];
  async function client(_, index) {
    const headers = { authorization: `user-${index}` };
    const sandbox = await connectSandbox(url, { headers });
    while (started < runs) {
      const number = started++;
      if (number % 100 === 0) await abandon(url, headers);
      else if (number % 20 === 1) await stop(sandbox);
      else {
        const script = number % 20 === 2 ? ASKING : `console.log('adding'); export default till.add(${number})`;
        const value = await resultOf(sandbox.run(script, { ask: () => number }));
        if (value !== number) throw new Error(`Run ${number} gave ${value}`);
        finished++;
      }
    }
  }
  await Promise.all(Array.from({ length: clients }, client));
  process.send(finished);
});
process.on('disconnect', () => process.exit());
