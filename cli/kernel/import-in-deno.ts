import { readFileSync } from 'node:fs';
import module from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Facades } from './facades.ts';
import { loadOwnEntries, OWN_ENTRIES } from './own-entries.ts';
import { isOwnCode, type Sources } from './sources.ts';

interface Context {
  parentURL?: string;
  conditions?: string[];
  importAttributes?: { type?: string };
}

type Hook<Result> = (name: string, context: Context, next: (name: string, context: object) => Result) => Result;

interface Hooks {
  resolve: Hook<{ url: string; shortCircuit?: boolean }>;
  load: Hook<{ format: string; source: string; shortCircuit?: boolean }>;
}

const ownFile = (url: string): string | undefined =>
  url.startsWith('file:') && isOwnCode(fileURLToPath(url)) ? fileURLToPath(url) : undefined;

/** A file's text as a string literal. */
const quoted = (url: string): string => JSON.stringify(readFileSync(fileURLToPath(url), 'utf8'));

const asModule = (source: string): ReturnType<Hooks['load']> => ({ format: 'module', source, shortCircuit: true });

/** Deno runs TypeScript itself. It is only told where imports lead, which takes no permission but to read. */
export async function importKernel(path: string, sources: Sources): Promise<{ default?: unknown }> {
  const hooked = module as { registerHooks?(hooks: Hooks): unknown };
  // Older versions have no hooks, and resolve by the project's deno.json alone.
  if (!hooked.registerHooks) return import(pathToFileURL(path).href);
  // Once there is a hook, Deno's `require` cannot load an ES module that imports others.
  await loadOwnEntries();
  const facades = new Facades(path, sources);
  hooked.registerHooks({
    resolve(specifier, context, next) {
      const isRequired = context.conditions?.includes('require');
      if (facades.sourceOf(specifier) !== undefined) return { url: specifier, shortCircuit: true };
      const importer = ownFile(context.parentURL ?? '');
      const file = OWN_ENTRIES.get(specifier) ?? (importer && sources.resolve(specifier, importer));
      const found = file ? { url: pathToFileURL(file).href, shortCircuit: true } : next(specifier, context);
      const facade = importer && !isRequired && facades.between(importer, specifier, found.url);
      return facade ? { url: facade, shortCircuit: true } : found;
    },
    load(url, context, next) {
      // Once there is a hook, Deno's `require` takes JSON for code.
      if (url.endsWith('.json') && context.conditions?.includes('require')) {
        return { format: 'commonjs', source: `module.exports = JSON.parse(${quoted(url)})`, shortCircuit: true };
      }
      // And a native addon too.
      if (url.endsWith('.node')) {
        return { format: 'commonjs', source: 'require("node:process").dlopen(module, __filename)', shortCircuit: true };
      }
      if (context.conditions?.includes('require')) return next(url, context);
      const facade = facades.sourceOf(url);
      if (facade !== undefined) return asModule(facade);
      // As Vite has them: a file's text by `?raw`, and JSON with no import attribute.
      const isText = url.endsWith('?raw');
      const isJson = url.endsWith('.json') && !url.includes('/node_modules/') && !context.importAttributes?.type;
      if (url.startsWith('file:') && (isText || isJson)) {
        return asModule(`export default ${isText ? quoted(url) : `JSON.parse(${quoted(url)})`}`);
      }
      const file = context.importAttributes?.type ? undefined : ownFile(url);
      if (!file || sources.shape(file).format === 'commonjs') return next(url, context);
      const code = sources.shape(file).needsCompiler ? sources.compile(file, 'module') : next(url, context).source;
      return asModule(facades.adapt(file, String(code)));
    },
  });
  return facades.importFile(path);
}
