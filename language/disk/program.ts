import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type TS from 'typescript';
import type { Project } from './compiler-options.ts';
import type { FileSystem } from './file-system.ts';
import { loadTypeScript } from './typescript.ts';

const OWN_FILE = fileURLToPath(import.meta.url);

/** Parsing and binding the standard library is most of the work, so all programs share their unchanged files. */
const parsed = new Map<string, TS.SourceFile>();

export function createProgram(kernelPath: string, { options, ambientFiles }: Project, disk: FileSystem): TS.Program {
  const ts = loadTypeScript();
  const host = Object.assign(ts.createCompilerHost(options), disk);
  // Without a tsconfig.json, `@types` is looked for from here.
  host.getCurrentDirectory = () => dirname(kernelPath);
  host.getSourceFile = (path, version) => {
    const text = disk.readFile(path);
    if (text === undefined) return undefined;
    let file = parsed.get(path);
    if (file?.text !== text) {
      file = ts.createSourceFile(path, text, version);
      parsed.set(path, file);
    }
    return file;
  };
  const cache = ts.createModuleResolutionCache(dirname(kernelPath), host.getCanonicalFileName, options);
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) => {
      const found = ts.resolveModuleName(text, from, options, host, cache);
      return found.resolvedModule || text !== 'kernelpad' ? found : resolveOwnPackage(options, host);
    });
  return ts.createProgram([kernelPath, ...ambientFiles], options, host);
}

/** A kernel may be in a folder where nothing is installed. In a checkout, the package's entry is its source. */
function resolveOwnPackage(
  options: TS.CompilerOptions,
  host: TS.CompilerHost,
): TS.ResolvedModuleWithFailedLookupLocations {
  const specifier = OWN_FILE.endsWith('.ts') ? '../../core/index.ts' : 'kernelpad';
  return loadTypeScript().resolveModuleName(specifier, OWN_FILE, options, host);
}
