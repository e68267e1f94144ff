/** The declarations that scripts are checked against, as text. */

export { scriptDeclarations } from './declarations/script-declarations.ts';
export { GLOBALS } from './generated/globals.ts';
