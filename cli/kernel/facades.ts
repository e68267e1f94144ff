/**
 * Deno links an ES module before it runs any, so it cannot know what a CommonJS file will export. A facade is a small
 * module that stands between the two, and exports the names that the importer asks for.
 */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { packageFile } from '../paths/package-files.ts';
import { CommonJs, type Namespace, namespaceOf } from './commonjs.ts';
import { findImportedNames, type Imported, NAMESPACE } from './imported-names.ts';
import { OWN_ENTRIES } from './own-entries.ts';
import { findRequired } from './required-files.ts';
import { isOwnCode, type Sources } from './sources.ts';

/** By URL, what each facade exports. A facade reaches them through a global. */
const SUPPLIERS = Symbol.for('kernelpad.facades');

export class Facades {
  readonly #sources: Sources;
  readonly #commonJs: CommonJs;
  readonly #required: ReadonlySet<string>;
  readonly #texts = new Map<string, string>();
  readonly #suppliers = new Map<string, (imported?: Namespace) => Namespace>();
  /** By importer, then by specifier. */
  readonly #imports = new Map<string, Map<string, Imported>>();

  constructor(kernelPath: string, sources: Sources) {
    this.#sources = sources;
    this.#commonJs = new CommonJs(sources, () => undefined);
    this.#required = findRequired(kernelPath, sources);
    Object.defineProperty(globalThis, SUPPLIERS, { value: this.#suppliers });
  }

  sourceOf(url: string): string | undefined {
    return this.#texts.get(url);
  }

  async importFile(file: string): Promise<Namespace> {
    return this.#isOwnCommonJs(file) ? namespaceOf(this.#commonJs.load(file)) : import(pathToFileURL(file).href);
  }

  /** Notes what an own ES module imports, and gives it the variables of CommonJS that it uses. */
  adapt(file: string, code: string): string {
    const mayBeCommonJs = (specifier: string): boolean => {
      if (isBuiltin(specifier) || OWN_ENTRIES.has(specifier)) return false;
      const own = this.#sources.resolve(specifier, file);
      return own === undefined || this.#isOwnCommonJs(own);
    };
    const { imports, rewritten } = findImportedNames(code, mayBeCommonJs);
    this.#imports.set(file, imports);
    const { variables } = this.#sources.shape(file);
    if (variables.length === 0) return rewritten;
    const facade = this.#create(variables, () => this.#commonJs.variablesOf(file));
    // At the end, so that the source map stays right.
    const statement = `\nimport { ${variables} } from ${JSON.stringify(facade)};`;
    return rewritten.replace(/(?:\n\/\/# sourceMappingURL=\S+\s*)?$/, (map) => statement + map);
  }

  /** The URL of a facade for an import that leads to `url`, if it needs one. */
  between(importer: string, specifier: string, url: string): string | undefined {
    if (!this.#imports.has(importer)) return undefined;
    const { names, needsAll } = this.#imports.get(importer)?.get(specifier) ?? { names: [], needsAll: true };
    const file = url.startsWith('file:') && !url.endsWith('?raw') ? fileURLToPath(url) : '';
    const isOwn = this.#isOwnCommonJs(file);
    const from = JSON.stringify(url);
    if (!isOwn && !isCommonJsPackage(file)) {
      if (!names.includes(NAMESPACE)) return undefined;
      const named = names.filter((name) => name !== NAMESPACE).map((name) => JSON.stringify(name));
      return this.#add(
        `export * as "${NAMESPACE}" from ${from}; export * from ${from}; export { ${named} } from ${from};`,
      );
    }
    const supply = (imported?: Namespace): Namespace => {
      if (isOwn) return namespaceOf(this.#commonJs.load(file));
      // A package that does not say what it is may still be an ES module.
      if (imported && !('module.exports' in imported)) return imported;
      return this.#commonJs.packageNamespace(
        imported ? imported['module.exports'] : createRequire(import.meta.url)(file),
        specifier,
        importer,
      );
    };
    // For `export *` and `import()`, only running the file tells its names.
    return this.#create(needsAll ? [...names, ...Object.keys(supply())] : names, supply, isOwn ? undefined : from);
  }

  #isOwnCommonJs(file: string): boolean {
    return this.#required.has(file) || (isOwnCode(file) && this.#sources.shape(file).format === 'commonjs');
  }

  #create(names: string[], supply: (imported?: Namespace) => Namespace, from?: string): string {
    const key = String(this.#suppliers.size);
    this.#suppliers.set(key, supply);
    const exported = [...new Set(names)].map((name, index) => {
      const text = JSON.stringify(name);
      return `const _${index} = all${name === NAMESPACE ? '' : `[${text}]`}; export { _${index} as ${text} };`;
    });
    return this.#add(`${from ? `import * as imported from ${from};` : 'let imported;'}
      const all = globalThis[Symbol.for('${SUPPLIERS.description}')].get('${key}')(imported);
      ${exported.join('\n')}`);
  }

  #add(text: string): string {
    const url = pathToFileURL(packageFile(`facade-${this.#texts.size}.mjs`)).href;
    this.#texts.set(url, text);
    return url;
  }
}

function isCommonJsPackage(file: string): boolean {
  if (!/[\\/]node_modules[\\/].*\.c?js$/.test(file) || file.startsWith(packageFile(''))) return false;
  if (file.endsWith('.cjs')) return true;
  for (let folder = dirname(file); !folder.endsWith('node_modules'); folder = dirname(folder)) {
    const manifest = join(folder, 'package.json');
    if (existsSync(manifest)) return JSON.parse(readFileSync(manifest, 'utf8')).type !== 'module';
  }
  return true;
}
