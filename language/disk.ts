/** Reads a kernel in a file: its contract, and how its code loads. This needs Node or Deno. TypeScript loads on first use. */

export { buildContract } from './disk/build-contract.ts';
export { formatProblem } from './disk/extract-contract.ts';
export type { ModuleShape } from './disk/module-shape.ts';
export { type Observations, observe, stillHold } from './disk/observations.ts';
export { SourceReader } from './disk/source-reader.ts';
export { loadTypeScript } from './disk/typescript.ts';
