import ts from 'typescript';
import { readProject } from '../../language/disk.ts';

/** Finds a kernel's own source files as its contract did: by tsconfig paths too, and with or without an extension. */
export function resolverFor(kernelPath: string): (specifier: string, importer: string) => string | undefined {
  // What runs is the JavaScript beside a declaration file.
  const host = { ...ts.sys, fileExists: (file: string) => !/\.d\.[cm]?ts$/.test(file) && ts.sys.fileExists(file) };
  const { options } = readProject(kernelPath);
  return (specifier, importer) => {
    const file = ts.resolveModuleName(specifier, importer, options, host).resolvedModule;
    const isSource = file && (!file.isExternalLibraryImport || /\.[cm]?tsx?$/.test(file.extension));
    return isSource && !file.resolvedFileName.includes('/node_modules/') ? file.resolvedFileName : undefined;
  };
}
