/** A script's file names and sizes, without the parser. */

export { candidateFiles, isLibrarySpecifier, isRelative, joinPath, normalizePath } from './compile/resolve.ts';
export { Source } from './compile/source.ts';
export { sourceBytes } from './compile/source-bytes.ts';
