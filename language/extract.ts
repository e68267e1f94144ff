/** Makes contracts with a TypeScript compiler that the caller passes in. */

export { describeDeclarations } from './extract/declarations.ts';
export type { Described } from './extract/services.ts';
