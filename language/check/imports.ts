import type TS from 'typescript';
import { isInPackage, type LibraryTypes, whyNoLibrary } from '../../core/contract.ts';
import { isRelative, joinPath, normalizePath } from '../../sandbox/source.ts';
import { LIBRARIES_FOLDER, MODULES_FOLDER } from './paths.ts';

/** What a kernel lets scripts import by name. */
export interface Offer {
  libraries: { name: string; exports: string[] }[];
  /** No `loadModule` could give anything else. */
  isClosed: boolean;
}

/** A library's types or a module's source, by its name. With neither, nothing is known of it. */
export interface Supplied {
  name: string;
  types?: LibraryTypes;
  source?: string;
}

/** The libraries and modules that a script imports, as far as they have been supplied. */
export class Imports {
  readonly offer: Offer;
  readonly #supplied = new Map<string, Supplied>();
  /** By path. `follow` gives the path of one of a library's own imports. */
  readonly #files = new Map<
    string,
    { text: string; module?: string; follow?(specifier: string): string | undefined }
  >();

  constructor(offer: Offer = { libraries: [], isClosed: false }) {
    this.offer = offer;
  }

  add(supplied: Supplied): void {
    const { name, types, source } = supplied;
    this.#supplied.set(name, supplied);
    if (source !== undefined) this.#files.set(modulePath(name), { text: source, module: name });
    for (const [file, { text, imports }] of Object.entries(types?.files ?? {})) {
      const follow = (specifier: string): string | undefined => typesPath(name, imports[specifier]);
      this.#files.set(typesPath(name, file) as string, { text, follow });
    }
  }

  read(path: string): string | undefined {
    return this.#files.get(path)?.text;
  }

  /** The path that an import leads to. A relative import of the script's own is not known here. */
  resolve(written: string, importer: string): string | undefined {
    const from = this.#files.get(importer);
    if (from?.follow) return from.follow(written);
    const specifier = absolute(written, from?.module);
    if (specifier === undefined) return undefined;
    const { name = '', types, source } = this.#supplied.get(this.#nameOf(specifier)) ?? {};
    return source === undefined ? typesPath(name, types?.modules[specifier]) : modulePath(name);
  }

  /** The libraries and modules that these texts reach, and that have not been supplied. */
  missing(ts: typeof TS, texts: string[]): string[] {
    const reached = new Set<string>();
    const visit = (text: string, module?: string): void => {
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        const specifier = absolute(fileName, module);
        const name = specifier && this.#nameOf(specifier);
        if (!name || reached.has(name)) continue;
        reached.add(name);
        visit(this.#supplied.get(name)?.source ?? '', name);
      }
    };
    for (const text of texts) visit(text);
    return [...reached].filter((name) => !this.#supplied.has(name));
  }

  /** Why a script's import is sure to fail, if it is. */
  fault(specifier: string): string | undefined {
    if (absolute(specifier) === undefined) return undefined;
    const offered = this.offer.libraries.map(({ name }) => name);
    const name = this.#nameOf(specifier);
    const modules = this.#supplied.get(name)?.types?.modules;
    const fails = offered.includes(name) ? modules && !(specifier in modules) : this.offer.isClosed;
    return fails ? `Cannot import "${specifier}": ${whyNoLibrary(specifier, offered)}` : undefined;
  }

  #nameOf(specifier: string): string {
    return this.offer.libraries.find(({ name }) => isInPackage(specifier, name))?.name ?? specifier;
  }
}

/** The specifier that the host would be asked for. */
function absolute(specifier: string, module?: string): string | undefined {
  if (isRelative(specifier)) return module === undefined ? undefined : joinPath(module, specifier);
  return specifier !== 'kernel' && normalizePath(specifier) === specifier ? specifier : undefined;
}

/** Each library has its own copy of what it depends on. */
const typesPath = (library: string, file: string | null | undefined): string | undefined =>
  typeof file === 'string' ? `${LIBRARIES_FOLDER}${library}/${file}` : undefined;

const modulePath = (name: string): string => MODULES_FOLDER + (/\.(?:m?[jt]s|json)$/.test(name) ? name : `${name}.ts`);
