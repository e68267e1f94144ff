import { isBuiltin } from 'node:module';
import { isAbsolute } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { OutputChunk, OutputOptions, Plugin } from 'rolldown';
import { LibraryError } from './package.ts';

/** Starts the id of what stands in for a module that scripts cannot have. Its specifier follows. */
export const MISSING = '\0missing:';

/** Bundles for the engine, which is nearer to a browser's worker than to Node. */
export async function bundle(input: string[], plugin: Plugin, output: OutputOptions): Promise<OutputChunk[]> {
  const { rolldown } = await import('rolldown');
  /** Files that cannot be parsed, which matters only if they are loaded. */
  const unreadable = new Set<string>();
  for (;;) {
    const build = await rolldown({
      input,
      platform: 'browser',
      tsconfig: false,
      // Those comments hold the machine's paths.
      experimental: { attachDebugInfo: 'none' },
      logLevel: 'silent',
      preserveEntrySignatures: 'strict',
      resolve: { conditionNames: ['worker', 'browser', 'default'] },
      transform: { define: { 'process.env.NODE_ENV': '"production"', global: 'globalThis', self: 'globalThis' } },
      plugins: [standIns(unreadable), plugin],
    });
    try {
      const generated = await build.generate({ comments: { legal: true, annotation: false, jsdoc: false }, ...output });
      return generated.output.filter((file) => file.type === 'chunk');
    } catch (error) {
      const { errors = [error as Error] } = error as { errors?: Error[] };
      const known = unreadable.size;
      for (const { id, code } of errors as { id?: string; code?: string }[])
        if (id && code === 'PARSE_ERROR') unreadable.add(id);
      if (unreadable.size > known) continue;
      if (errors.some(({ message }) => message.includes('top-level await')))
        throw new LibraryError('it uses await outside any function, which libraries cannot');
      throw new LibraryError(`it cannot be bundled. ${stripVTControlCharacters(errors[0]?.message ?? '').trim()}`);
    } finally {
      await build.close();
    }
  }
}

export const describeMissing = (specifier: string): string =>
  isBuiltin(specifier) ? `Node's ${specifier.replace(/^node:/, '')}` : `${specifier}, which is not installed`;

/** A stand-in throws when it is loaded, so a package that only tries to load it still works. */
function standIns(unreadable: ReadonlySet<string>): Plugin {
  const throwing = (message: string) =>
    ({ code: `module.exports = {};\nthrow new Error(${JSON.stringify(message)});`, moduleType: 'js' }) as const;
  return {
    name: 'kernelpad:stand-ins',
    resolveId: {
      filter: { id: /^[\w@]/ },
      async handler(id, importer, { kind }) {
        if (isAbsolute(id) || !importer) return undefined;
        const found = await this.resolve(id, importer, { kind }).catch(() => undefined);
        return found && !found.external ? found : MISSING + id;
      },
    },
    load(id) {
      if (id.startsWith(MISSING)) return throwing(`it needs ${describeMissing(id.slice(MISSING.length))}`);
      if (!unreadable.has(id) && !/\.(?:css|node|wasm)$/.test(id)) return undefined;
      return throwing(`it needs ${id.split(/[/\\]/).at(-1)}, which is not plain JavaScript`);
    },
  };
}
