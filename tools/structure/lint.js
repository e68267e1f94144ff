// Checks the imports of the source against the rules in rules.js.
import { readFileSync } from 'node:fs';
import { findFaults } from './rules.js';
import { listSources, root } from './sources.js';

const faults = findFaults(Object.fromEntries(listSources().map((path) => [path, readFileSync(root + path, 'utf8')])));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
