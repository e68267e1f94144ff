import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, normalize } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ModuleEvaluator } from 'vite/module-runner';
import { realPaths } from '../paths/plain-paths.ts';
import { CommonJs, forward, namespaceOf } from './commonjs.ts';
import { isOwnCode, type Sources } from './sources.ts';

/** Teaches Vite's evaluator CommonJS, and tells each module where it really is, not by which link Vite found it. */
export function adaptEvaluator(evaluator: ModuleEvaluator, sources: Sources): void {
  const { cache } = createRequire(import.meta.url);
  const esModules = new Map<string, object>();
  const commonJs = new CommonJs(sources, (file) => esModules.get(file));
  const commonJsPackages = new WeakSet<object>();

  const runExternal = evaluator.runExternalModule.bind(evaluator);
  evaluator.runExternalModule = async (url) => {
    const namespace = await runExternal(url);
    const required = url.startsWith('file:') ? cache[fileURLToPath(url)] : undefined;
    if (required && required.exports === namespace.default) commonJsPackages.add(namespace);
    return namespace;
  };

  const run = evaluator.runInlinedModule.bind(evaluator);
  evaluator.runInlinedModule = async (context, code, module) => {
    const { __vite_ssr_import_meta__: meta, __vite_ssr_exports__: exports, __vite_ssr_import__: request } = context;
    const file = normalize(realPaths(meta.filename));
    if (realPaths(meta.filename) !== meta.filename) {
      Object.assign(meta, { filename: file, dirname: dirname(file), url: pathToFileURL(file).href });
    }
    if (!isOwnCode(file) || module.id.includes('?') || !existsSync(file)) return run(context, code, module);
    const { format, variables } = sources.shape(file);
    if (format === 'commonjs' || commonJs.hasLoaded(file))
      return void forward(exports, namespaceOf(commonJs.load(file)));
    esModules.set(file, exports);

    const adapted = (namespace: { default?: unknown }, specifier: string): object =>
      commonJsPackages.has(namespace) ? commonJs.packageNamespace(namespace.default, specifier, file) : namespace;
    const importLater = context.__vite_ssr_dynamic_import__;
    context.__vite_ssr_dynamic_import__ = async (specifier, options) =>
      adapted(await importLater(specifier, options), specifier);
    context.__vite_ssr_import__ = async (specifier, metadata) => {
      // With `metadata`, Vite refuses the names that Node cannot find in a package's text.
      const namespace = await request(specifier);
      return commonJsPackages.has(namespace) ? adapted(namespace, specifier) : request(specifier, metadata);
    };
    if (variables.length === 0) return run(context, code, module);
    Object.assign(meta, { commonJs: commonJs.variablesOf(file) });
    // On the first line, so that the source map's lines stay right.
    return run(context, `const { ${variables} } = __vite_ssr_import_meta__.commonJs;${code}`, module);
  };
}
