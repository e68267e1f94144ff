import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isFileLoadingAllowed, normalizePath, type Plugin } from 'vite';
import { buildContract, formatProblem } from '../../language/disk.ts';
import { isOdd, realPaths } from '../paths/plain-paths.ts';
import { contractModule, SITE_QUERY } from './contract-module.ts';

const CONTRACT_QUERY = /\?(.*&)?contract(=?&|=?$)/;
/** Starts the id of a contract whose path Vite would misread. The path follows in hexadecimal. */
const ENCODED = '\0kernelpad:contract:';

const withoutQuery = (id: string): string => id.slice(0, id.lastIndexOf('?'));

/**
 * Makes `import contract from './kernel.ts?contract'` give the kernel's contract, and keeps it up to date.
 *
 * @example
 * export default { plugins: [kernelpad()] };
 */
export default function kernelpad(): Plugin {
  /** By module id. A contract with problems may be waiting for a file that does not exist yet. */
  const loaded = new Map<string, { files: Set<string>; hasProblems: boolean }>();
  return {
    name: 'kernelpad:contract',
    enforce: 'pre',
    // Before version 8, Vite moves the package's code away from the engine and the worker when it pre-bundles it.
    config: () => ({ optimizeDeps: { exclude: ['kernelpad'] } }),
    resolveId: {
      filter: { id: CONTRACT_QUERY },
      async handler(id, importer) {
        // Before version 6.3, Vite ignores filters.
        if (!CONTRACT_QUERY.test(id)) return undefined;
        const specifier = withoutQuery(id);
        if (specifier.startsWith(ENCODED)) return id;
        const beside = importer && resolve(dirname(importer), specifier);
        const file = beside && existsSync(beside) ? beside : (await this.resolve(specifier, importer))?.id;
        return file && isOdd(file)
          ? `${ENCODED}${Buffer.from(file).toString('hex')}${id.slice(specifier.length)}`
          : undefined;
      },
    },
    load: {
      filter: { id: CONTRACT_QUERY },
      async handler(id) {
        if (!CONTRACT_QUERY.test(id)) return undefined;
        const name = withoutQuery(id);
        const path = name.startsWith(ENCODED)
          ? String(Buffer.from(name.slice(ENCODED.length), 'hex'))
          : realPaths(name);
        const { mode, config } = this.environment;
        const isServed = mode === 'dev' && config.consumer === 'client';
        if (isServed && !isFileLoadingAllowed(config, normalizePath(resolve(path)))) return undefined;

        const { contract, files, problems } = await buildContract(path);
        loaded.set(id, { files: new Set(files.map(normalizePath)), hasProblems: problems.length > 0 });
        for (const file of files) this.addWatchFile(file);
        for (const problem of problems) if (problem.severity === 'warning') this.warn(formatProblem(problem));
        const errors = problems.filter(({ severity }) => severity === 'error');
        if (errors.length > 0) this.error(errors.map(formatProblem).join('\n'));
        const emit = (name: string, source: string): string =>
          `import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'asset', name, source })}`;
        const isSite = id.endsWith(SITE_QUERY);
        const isForPage = mode === 'build' && (isSite || (config.consumer === 'client' && !config.build.lib));
        return { code: contractModule(contract, isForPage ? emit : undefined, isSite), map: null, moduleType: 'js' };
      },
    },
    hotUpdate({ type, file, modules }) {
      const stale = [...loaded]
        .filter(([, { files, hasProblems }]) => files.has(file) || (hasProblems && type === 'create'))
        .flatMap(([id]) => this.environment.moduleGraph.getModuleById(id) ?? []);
      return stale.length > 0 ? [...new Set([...modules, ...stale])] : undefined;
    },
  };
}
