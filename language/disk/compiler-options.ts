import { dirname, resolve } from 'node:path';
import type TS from 'typescript';
import type { FileSystem } from './file-system.ts';
import { loadTypeScript } from './typescript.ts';

export interface Project {
  options: TS.CompilerOptions;
  /** The project's `.d.ts` files, which declare things that nothing imports. */
  ambientFiles: string[];
  configFiles: string[];
  /** Whether a class field is defined or assigned, which follows from the project's own target. */
  definesFields: boolean;
}

/** Whatever a project sets, the kernel is read as a bundler reads it, and `null` is told apart from other types. */
const fixedOptions = (ts: typeof TS): TS.CompilerOptions => ({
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
});

/** Reads the nearest tsconfig.json, if any, for its paths, libraries and ambient types. */
export function readProject(kernelPath: string, disk: FileSystem): Project {
  const ts = loadTypeScript();
  const configFiles: string[] = [];
  const nearest = ts.findConfigFile(dirname(kernelPath), disk.fileExists);
  const root = nearest === undefined ? undefined : parseConfig(nearest, configFiles, disk);
  const holdsKernel = (config?: TS.ParsedCommandLine): boolean =>
    config?.fileNames.some((file) => resolve(file) === kernelPath) ?? false;
  // Vite's templates keep their settings in files that tsconfig.json only refers to.
  const referred = holdsKernel(root) ? [] : (root?.projectReferences ?? []);
  const config =
    referred.map((each) => parseConfig(ts.resolveProjectReferencePath(each), configFiles, disk)).find(holdsKernel) ??
    root;
  const { lib = ['lib.dom.d.ts'], types = ['node'], target = ts.ScriptTarget.ESNext } = config?.options ?? {};
  return {
    options: { ...config?.options, ...fixedOptions(ts), lib: [...lib, 'lib.esnext.d.ts'], types },
    ambientFiles: holdsKernel(config) ? (config?.fileNames.filter((file) => file.endsWith('.d.ts')) ?? []) : [],
    configFiles,
    definesFields: config?.options.useDefineForClassFields ?? target >= ts.ScriptTarget.ES2022,
  };
}

function parseConfig(path: string, configFiles: string[], disk: FileSystem): TS.ParsedCommandLine | undefined {
  const ts = loadTypeScript();
  const extended = new Map<string, TS.ExtendedConfigCacheEntry>();
  // A broken tsconfig.json is for the project's own compiler to report; what can be read of it still helps.
  const host = { ...ts.sys, ...disk, onUnRecoverableConfigFileDiagnostic: (): void => {} };
  const config = ts.getParsedCommandLineOfConfigFile(path, undefined, host, extended);
  configFiles.push(path, ...[...extended.values()].map(({ extendedResult }) => extendedResult.fileName));
  return config;
}
