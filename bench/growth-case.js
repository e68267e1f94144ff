// One measurement of growth.js, in a process of its own so that its peak memory is its own.
import assert from 'node:assert/strict';
import { median } from './measure.js';
import { contract, resultOf, start } from './ours.js';
import { api } from './services.js';

const [kind, size] = [process.argv[2], Number(process.argv[3])];
const numbers = Array.from({ length: size }, (_, index) => index);
const rss = () => process.memoryUsage().rss / 2 ** 20;
const sandbox = await start();

/** Each gives `size`. */
const WORK = {
  rows: () => resultOf(sandbox.run(`export default (await api.rows(${size})).length`)),
  calls: () => resultOf(sandbox.run(`let n = 0; while (n < ${size}) n = await api.next(n); export default n`)),
  files() {
    const files = Object.fromEntries(numbers.map((n) => [`f${n}.ts`, 'export const one: number = 1']));
    files['main.ts'] =
      `${numbers.map((n) => `import { one as v${n} } from './f${n}';`).join('\n')} export default [${numbers.map((n) => `v${n}`)}].length`;
    return resultOf(sandbox.run({ files }));
  },
  'debugged functions'() {
    const functions = numbers.map((n) => `function f${n}(x) { const y = x + ${n}; return y; }`).join('\n');
    const debug = { onPause: () => 'continue' };
    return resultOf(sandbox.run(`${functions}\nexport default f${size - 1}(1)`, { debug }));
  },
  async services() {
    const services = numbers.map((n) => ({ ...contract.services[0], name: `api${n}` }));
    const own = await start(
      { contract: { ...contract, services } },
      Object.fromEntries(services.map(({ name }) => [name, api])),
    );
    return resultOf(own.run(`export default api${size - 1}.add(${size}, 0)`)).finally(() => own.close());
  },
};

if (kind === 'idle') {
  const first = performance.now();
  gc();
  const before = rss();
  const times = [];
  for (const _ of numbers) {
    const from = performance.now();
    assert.equal(await resultOf((await start()).run('export default 1')), 1);
    times.push(performance.now() - from);
  }
  gc();
  console.log(JSON.stringify({ first, further: median(times), mb: (rss() - before) / size }));
} else {
  await sandbox.run('await api.next(1)');
  const before = rss();
  const times = [];
  let mb;
  for (let round = 0; round < 3; round++) {
    const from = performance.now();
    assert.equal(await WORK[kind](), size);
    times.push(performance.now() - from);
    mb ??= process.resourceUsage().maxRSS / 1024 - before;
  }
  console.log(JSON.stringify({ ms: median(times), mb }));
}
