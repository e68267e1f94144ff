import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import type { Project } from './compiler-options.ts';

const OWN_FILE = fileURLToPath(import.meta.url);

/** Parsing and binding the standard library is most of the work, so all programs share their unchanged files. */
const parsed = new Map<string, ts.SourceFile>();

export function createProgram(kernelPath: string, { options, ambientFiles }: Project): ts.Program {
  const host = ts.createCompilerHost(options);
  // Without a tsconfig.json, `@types` is looked for from here.
  host.getCurrentDirectory = () => dirname(kernelPath);
  host.getSourceFile = (path, version) => {
    const text = ts.sys.readFile(path);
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
  options: ts.CompilerOptions,
  host: ts.CompilerHost,
): ts.ResolvedModuleWithFailedLookupLocations {
  const specifier = OWN_FILE.endsWith('.ts') ? '../../core/index.ts' : 'kernelpad';
  return ts.resolveModuleName(specifier, OWN_FILE, options, host);
}
