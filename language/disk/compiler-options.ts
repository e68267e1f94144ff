import { dirname, resolve } from 'node:path';
import ts from 'typescript';

export interface Project {
  options: ts.CompilerOptions;
  /** The project's `.d.ts` files, which declare things that nothing imports. */
  ambientFiles: string[];
  configFiles: string[];
}

/** Whatever a project sets, the kernel is read as a bundler reads it, and `null` is told apart from other types. */
const FIXED: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  strictNullChecks: true,
  exactOptionalPropertyTypes: false,
  allowJs: true,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  noEmit: true,
  noLib: false,
  noResolve: false,
};

/** Reads the nearest tsconfig.json, if any, for its paths, libraries and ambient types. */
export function readProject(kernelPath: string): Project {
  const configFiles: string[] = [];
  const nearest = ts.findConfigFile(dirname(kernelPath), ts.sys.fileExists);
  const root = nearest === undefined ? undefined : parseConfig(nearest, configFiles);
  const holdsKernel = (config?: ts.ParsedCommandLine): boolean =>
    config?.fileNames.some((file) => resolve(file) === kernelPath) ?? false;
  // Vite's templates keep their settings in files that tsconfig.json only refers to.
  const referred = holdsKernel(root) ? [] : (root?.projectReferences ?? []);
  const config =
    referred.map((each) => parseConfig(ts.resolveProjectReferencePath(each), configFiles)).find(holdsKernel) ?? root;
  const { lib = ['lib.dom.d.ts'], types = ['node'] } = config?.options ?? {};
  return {
    options: { ...config?.options, ...FIXED, lib: [...lib, 'lib.esnext.d.ts'], types },
    ambientFiles: holdsKernel(config) ? (config?.fileNames.filter((file) => file.endsWith('.d.ts')) ?? []) : [],
    configFiles,
  };
}

function parseConfig(path: string, configFiles: string[]): ts.ParsedCommandLine | undefined {
  const extended = new Map<string, ts.ExtendedConfigCacheEntry>();
  // A broken tsconfig.json is for the project's own compiler to report; what can be read of it still helps.
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (): void => {} };
  const config = ts.getParsedCommandLineOfConfigFile(path, undefined, host, extended);
  configFiles.push(path, ...[...extended.values()].map(({ extendedResult }) => extendedResult.fileName));
  return config;
}
