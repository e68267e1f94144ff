import { createRequire } from 'node:module';
import type TS from 'typescript';

let loaded: typeof TS | undefined;

/** Loads the compiler when it is first needed. Not by `import`, which would scan its 9 MB for exports first. */
export function loadTypeScript(): typeof TS {
  loaded ??= createRequire(import.meta.url)('typescript') as typeof TS;
  return loaded;
}
