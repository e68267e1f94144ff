import { readFileSync, realpathSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { loadedEntries, OWN_ENTRIES } from './own-entries.ts';
import { isOwnCode, type Sources } from './sources.ts';

/** What Node and Deno both have, and every tool that compiles on `require` relies on. */
interface Compilable extends Module {
  _compile(code: string, file: string): void;
}

export type Namespace = Record<string, unknown>;

const { cache } = createRequire(import.meta.url);

/** Runs a kernel's own CommonJS files, whose `require` finds and compiles whatever `import` would. */
export class CommonJs {
  readonly #sources: Sources;
  readonly #esModule: (file: string) => object | undefined;

  /** `esModule` gives the one instance of an ES module, if it can. If not, the file is compiled to CommonJS. */
  constructor(sources: Sources, esModule: (file: string) => object | undefined) {
    this.#sources = sources;
    this.#esModule = esModule;
  }

  hasLoaded(file: string): boolean {
    return file in cache;
  }

  /** Gives an own file's `module.exports`. */
  load(file: string): unknown {
    if (cache[file]) return cache[file].exports;
    const { format } = this.#sources.shape(file);
    const instance = format === 'commonjs' ? undefined : this.#esModule(file);
    if (instance) return flagged(instance);
    const text = readFileSync(file, 'utf8');
    const isReady = format === 'commonjs' && /\.c?js$/.test(file) && !/^\s*import[\s{*'"]/m.test(text);
    const module = this.#moduleFor(file);
    cache[file] = module;
    try {
      module._compile(isReady ? text : this.#sources.compile(file, 'commonjs'), file);
    } catch (error) {
      delete cache[file];
      throw error;
    }
    module.loaded = true;
    return module.exports;
  }

  /** For a file that has the syntax of an ES module, and uses these too. */
  variablesOf(file: string): Namespace {
    const module = this.#moduleFor(file);
    const require = Object.assign(module.require, createRequire(file));
    return { require, module, exports: module.exports, __filename: file, __dirname: dirname(file) };
  }

  /** What an own file gets when it imports a package whose `module.exports` are `exports`. */
  packageNamespace(exports: unknown, specifier: string, importer: string): Namespace {
    const { format, defaultMembers } = this.#sources.shape(importer);
    const inner = Object(Object(exports).default);
    // Code that is written for Node's rule reads `x.default`, or another export, from its default import.
    const readsExports = defaultMembers.some(
      ([from, names]) => from === specifier && names.some((name) => name in Object(exports) && !(name in inner)),
    );
    return namespaceOf(exports, { followsNode: format === 'module' || readsExports });
  }

  #moduleFor(file: string): Compilable {
    const native = createRequire(file);
    const module = new Module(file) as Compilable;
    module.filename = file;
    module.paths = native.resolve.paths('any') ?? [];
    module.require = (specifier: string): unknown => {
      const entry = OWN_ENTRIES.get(specifier);
      if (entry) return loadedEntries.get(entry) ?? native(entry);
      const found = this.#sources.resolve(specifier, file) ?? native.resolve(specifier);
      return isOwnCode(found) ? this.load(realpathSync(found)) : native(found);
    };
    return module;
  }
}

/**
 * `module.exports` as an ES module. By Node's rule its default export is the whole of it. By TypeScript's, it is
 * `exports.default` where the file was compiled from an ES module.
 */
export function namespaceOf(exports: unknown, { followsNode = false } = {}): Namespace {
  const object = Object(exports);
  const isCompiled = object.__esModule && 'default' in object;
  const namespace: Namespace = Object.create(null);
  const show = (name: string, get: () => unknown): unknown =>
    Reflect.defineProperty(namespace, name, { get, enumerable: true });
  show('default', () => (isCompiled && !followsNode ? object.default : exports));
  // With inherited names, since `module.exports` may be an instance of a class.
  for (
    let from = object;
    from && from !== Object.prototype && from !== Function.prototype;
    from = Object.getPrototypeOf(from)
  ) {
    const isPlain = from === object && typeof from === 'function';
    for (const name of Object.getOwnPropertyNames(from)) {
      const isNoise = isPlain ? ['length', 'name', 'prototype', 'arguments', 'caller'] : ['constructor', '__esModule'];
      if (!isNoise.includes(name) || Object.prototype.propertyIsEnumerable.call(from, name))
        show(name, () => object[name]);
    }
  }
  return namespace;
}

const flaggedModules = new WeakMap<object, object>();

/** An ES module as compiled code expects to be given one by `require`. */
function flagged(namespace: object): object {
  const view = flaggedModules.get(namespace) ?? Object.defineProperty({}, '__esModule', { value: true });
  flaggedModules.set(namespace, view);
  return forward(view, namespace);
}

/** Makes each member of `source` a live member of `target`. */
export function forward(target: object, source: object): object {
  for (const name of Object.keys(source)) {
    Reflect.defineProperty(target, name, { get: () => Reflect.get(source, name), enumerable: true });
  }
  return target;
}
