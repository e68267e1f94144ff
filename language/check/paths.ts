import type TS from 'typescript';

/** Where TypeScript is told that things are. Folders of their own keep a script's file from hiding a declaration. */
export const SCRIPT_FOLDER = '/script/';
export const DECLARATIONS_FOLDER = '/declarations/';
export const SCRATCH_FOLDER = '/scratch/';
export const LIB_FOLDER = '/lib/';

export const isIn = (folder: string, node: TS.Node | undefined): boolean =>
  node?.getSourceFile()?.fileName.startsWith(folder) ?? false;
