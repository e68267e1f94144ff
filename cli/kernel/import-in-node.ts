import { existsSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createRunnableDevEnvironment, type Plugin, resolveConfig } from 'vite';
import { splitSourceMap } from '../page/decorators-plugin.ts';
import { plainPath, plainPaths, realPaths } from '../paths/plain-paths.ts';
import { OWN_ENTRIES } from './own-entries.ts';
import { isOwnCode, type Sources } from './sources.ts';
import { adaptEvaluator } from './vite-evaluator.ts';

/** Node 20 runs no TypeScript, so Vite compiles the kernel's own files. Its packages are left to Node. */
export async function importKernel(path: string, sources: Sources): Promise<{ default?: unknown }> {
  const kernel = plainPath(path);
  const resolver: Plugin = {
    name: 'kernelpad:kernel',
    enforce: 'pre',
    resolveId(specifier, importer) {
      const own = OWN_ENTRIES.get(specifier);
      if (own) return { id: pathToFileURL(own).href, external: true };
      const file = importer && sources.resolve(specifier, realPaths(importer));
      return file ? plainPath(file) : undefined;
    },
    load(id) {
      const file = realPaths(id);
      if (!isAbsolute(file) || !isOwnCode(file) || id.includes('?') || !existsSync(file)) return undefined;
      const { format, needsCompiler } = sources.shape(file);
      // The evaluator runs it by itself.
      if (format === 'commonjs') return 'export {};';
      return needsCompiler ? splitSourceMap(sources.compile(file, 'module'), id) : undefined;
    },
  };
  const config = await resolveConfig(
    {
      root: dirname(kernel),
      configFile: false,
      envDir: false,
      publicDir: false,
      logLevel: 'silent',
      plugins: [resolver, plainPaths()],
      environments: {
        kernel: { consumer: 'server', dev: { moduleRunnerTransform: true }, resolve: { noExternal: ['kernelpad'] } },
      },
    },
    'serve',
  );
  // It stays open, because a service may call `import()` in the middle of a run.
  const environment = createRunnableDevEnvironment('kernel', config, { hot: false, runnerOptions: { hmr: false } });
  await environment.init();
  adaptEvaluator(environment.runner.evaluator, sources);
  return environment.runner.import(kernel).catch((error) => {
    if (!(error instanceof Error)) throw error;
    // Vite escapes the spaces in a frame's path.
    const stack = realPaths(error.stack?.replaceAll('%20', ' ') ?? '');
    throw Object.assign(new Error(realPaths(error.message)), { stack });
  });
}
