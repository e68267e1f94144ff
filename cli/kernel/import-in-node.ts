import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createRunnableDevEnvironment, type Plugin, resolveConfig } from 'vite';
import type { ModuleEvaluator } from 'vite/module-runner';
import { plainPath, plainPaths, realPaths } from '../paths/plain-paths.ts';
import { OWN_ENTRIES } from './own-entries.ts';
import { resolverFor } from './resolve-source.ts';

/** Node 20 runs no TypeScript, so Vite compiles the kernel's own files. Its packages are left to Node. */
export async function importKernel(path: string): Promise<{ default?: unknown }> {
  const resolveSource = resolverFor(path);
  const kernel = plainPath(path);
  const resolver: Plugin = {
    name: 'kernelpad:kernel',
    enforce: 'pre',
    resolveId(specifier, importer) {
      const own = OWN_ENTRIES.get(specifier);
      if (own) return { id: pathToFileURL(own).href, external: true };
      const file = importer && resolveSource(specifier, realPaths(importer));
      return file ? plainPath(file) : undefined;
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
  correctImportMeta(environment.runner.evaluator);
  return environment.runner.import(kernel).catch((error) => {
    if (!(error instanceof Error)) throw error;
    // Vite escapes the spaces in a frame's path.
    const stack = realPaths(error.stack?.replaceAll('%20', ' ') ?? '');
    throw Object.assign(new Error(realPaths(error.message)), { stack });
  });
}

/** Tells each module where it really is, and not by which link Vite found it. */
function correctImportMeta(evaluator: ModuleEvaluator): void {
  const run = evaluator.runInlinedModule.bind(evaluator);
  evaluator.runInlinedModule = (context, ...rest) => {
    const meta = context.__vite_ssr_import_meta__;
    const filename = realPaths(meta.filename);
    if (filename !== meta.filename) {
      Object.assign(meta, { filename, dirname: dirname(filename), url: pathToFileURL(filename).href });
    }
    return run(context, ...rest);
  };
}
