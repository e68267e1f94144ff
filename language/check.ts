/** Checks scripts with a TypeScript compiler that the caller passes in. */

export { addImport } from './check/add-import.ts';
export { SCRIPT_FOLDER } from './check/paths.ts';
export type { Finding, Problem } from './check/problem.ts';
export { toProblems } from './check/problem.ts';
export type { Project } from './check/project.ts';
export { createProject } from './check/project.ts';
export { offerOf, supplyImports } from './check/supply.ts';
