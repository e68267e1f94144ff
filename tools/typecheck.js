// Type-checks the source.
import ts from 'typescript';
import { listSources, root } from './structure/sources.js';
import { findTypeErrors } from './structure/types.js';

const configs = ['playwright.config.ts', 'vite.config.ts', 'vitest.config.ts'];
const errors = findTypeErrors([...listSources(), ...listSources(['tools']), ...configs]);
const host = { getCanonicalFileName: (path) => path, getCurrentDirectory: () => root, getNewLine: () => '\n' };
process.stderr.write(ts.formatDiagnostics(errors, host));
process.exitCode = errors.length > 0 ? 1 : 0;
