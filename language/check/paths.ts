import type TS from 'typescript';

/** Where TypeScript is told that things are. Folders of their own keep a script's file from hiding a declaration. */
export const SCRIPT_FOLDER = '/script/';
export const DECLARATIONS_FOLDER = '/declarations/';
export const SCRATCH_FOLDER = '/scratch/';
export const LIBRARIES_FOLDER = '/libraries/';
export const MODULES_FOLDER = '/modules/';
export const LIB_FOLDER = '/lib/';

export const isIn = (folder: string, node: TS.Node | undefined): boolean =>
  node?.getSourceFile()?.fileName.startsWith(folder) ?? false;

/** In the script or in a module from `loadModule`, neither of which need have annotations. */
export const isInScripts = (node: TS.Node): boolean => isIn(SCRIPT_FOLDER, node) || isIn(MODULES_FOLDER, node);
