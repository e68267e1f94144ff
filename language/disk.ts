/** Reads the contract of a kernel in a file. This needs Node or Deno, and loads TypeScript. */

export { readProject } from './disk/compiler-options.ts';
export { extractContract, formatProblem } from './disk/extract-contract.ts';
