// `npm run bench`, or for some parts only: `npm run bench -- sandbox container`.
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { install, run } from '../tools/setup.js';

const PARTS = ['sandbox', 'repeat', 'requests', 'growth', 'workbook', 'container', 'server', 'ide', 'stripe'];
const parts = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
const unknown = parts.find((part) => !PARTS.includes(part));
if (unknown) throw new Error(`There is no benchmark named ${unknown}. There are: ${PARTS.join(', ')}`);

install(fileURLToPath(new URL('.', import.meta.url)));
run(`node tools/build.js${parts.includes('ide') || parts.includes('stripe') ? '' : ' --no-site'}`);
for (const kernel of ['kernel', 'libraries'])
  run(`node dist/lib/cli.js types bench/${kernel}.ts --out bench/built/${kernel}`, { stdio: 'ignore' });
console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const part of parts) run(`node ${part === 'server' ? '--expose-gc ' : ''}bench/${part}.js`);
