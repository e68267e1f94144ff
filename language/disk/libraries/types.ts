import { dirname, resolve } from 'node:path';
import type TS from 'typescript';
import type { LibraryTypes } from '../../../core/contract.ts';
import { type Disk, type Package, portablePath } from './package.ts';

/** These would declare Node's or the DOM's globals for the script. What they name becomes `any`. */
const PLATFORM_REFERENCE = /^\/\/\/\s*<reference\s+(?:types|lib)\s*=.*$/gm;

/** Gathers the declarations of each specifier, the package's own or those of `@types`, with all that they import. */
export function gatherTypes(ts: typeof TS, pack: Package, specifiers: string[], disk: Disk): LibraryTypes {
  const options = { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };
  const cache = ts.createModuleResolutionCache(dirname(pack.importer), (name) => name, options);
  const types: LibraryTypes = { modules: {}, files: {} };
  const names = new Map<string, string>();
  const taken = new Set<string>();

  function add(file: string): string {
    let name = names.get(file) ?? portablePath(pack, file);
    // Two versions of one dependency.
    while (!names.has(file) && taken.has(name)) name = `_/${name}`;
    names.set(file, name);
    taken.add(name);
    return name;
  }

  function follow(specifier: string, importer: string): string | undefined {
    const file = ts.resolveModuleName(specifier, importer, options, disk, cache).resolvedModule?.resolvedFileName;
    return file && /\.[cm]?ts$/.test(file) && !file.includes('/@types/node/') ? add(resolve(file)) : undefined;
  }

  for (const specifier of specifiers) types.modules[specifier] = follow(specifier, pack.importer) ?? null;
  for (const [file, name] of names) {
    const text = (disk.readFile(file) ?? '').replace(PLATFORM_REFERENCE, '');
    const { importedFiles, referencedFiles } = ts.preProcessFile(text);
    for (const { fileName } of referencedFiles) add(resolve(dirname(file), fileName));
    const imports = importedFiles.flatMap(({ fileName }) => {
      const target = follow(fileName, file);
      return target ? [[fileName, target]] : [];
    });
    types.files[name] = { text, imports: Object.fromEntries(imports) };
  }
  return types;
}
