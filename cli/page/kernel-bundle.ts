import { existsSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { createLogger, type InlineConfig, type Logger, type Plugin } from 'vite';
import { checkedOrigin, packageFile } from '../../server/site.ts';
import { plainPath, plainPaths, realPaths } from '../paths/plain-paths.ts';
import { SITE_QUERY } from './contract-module.ts';
import contracts from './contract-plugin.ts';
import { compileDecorators } from './decorators-plugin.ts';
import { refuseServerOnly, ServerOnlyError } from './server-only.ts';

/** The folder of a site that holds its kernel. The prebuilt IDE imports `site.js` from it. */
export const KERNEL_FOLDER = 'kernel';

const ENTRY = '\0kernelpad:kernel';

/** How Vite bundles a kernel and its contract for the page, as `kernel.js` in `outDir`. */
export function kernelBundle(kernelPath: string, outDir: string): InlineConfig {
  if (!existsSync(kernelPath)) throw new Error(`Cannot read the kernel: there is no file ${resolve(kernelPath)}`);
  const kernel = plainPath(realpathSync(kernelPath));
  const ownEntry = plainPath(packageFile('lib/index.js'));
  const entry: Plugin = {
    name: 'kernelpad:kernel',
    resolveId: (id) => (id === ENTRY ? id : undefined),
    load: (id) =>
      id === ENTRY
        ? `export { default as kernel } from ${JSON.stringify(kernel)};
           export { default as contract } from ${JSON.stringify(kernel + SITE_QUERY)};`
        : undefined,
  };
  return {
    root: dirname(kernel),
    configFile: false,
    publicDir: false,
    base: './',
    customLogger: quietLogger(),
    plugins: [refuseServerOnly(), contracts(), compileDecorators(realPaths(kernel)), entry, plainPaths()],
    // Also for a kernel in a folder where nothing is installed.
    resolve: { alias: [{ find: /^kernelpad$/, replacement: ownEntry }], tsconfigPaths: true },
    build: {
      outDir,
      emptyOutDir: false,
      // A strict policy allows no data: scripts or wasm.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: Infinity,
      reportCompressedSize: false,
      modulePreload: false,
      rolldownOptions: {
        input: ENTRY,
        preserveEntrySignatures: 'allow-extension',
        checks: { pluginTimings: false },
        // The container's errors name classes.
        output: { entryFileNames: 'kernel.js', keepNames: true },
      },
    },
  };
}

/** Shows the contract's warnings and Vite's own. Failures are thrown, and shown by the command. */
function quietLogger(): Logger {
  const logger = createLogger('warn');
  const warn = (message: string): void => {
    if (!message.includes('externalized for browser compatibility')) logger.warn(message);
  };
  return { ...logger, warn, error() {} };
}

/** Writes the module that the IDE imports, beside a bundled kernel. */
export function writeSiteModule(folder: string, allowedOrigins: readonly string[]): void {
  const code = `export * from './kernel.js';\nexport const allowedOrigins = ${JSON.stringify(allowedOrigins.map(checkedOrigin))};\n`;
  writeFileSync(join(folder, 'site.js'), code);
}

/** A failed build's causes, without the bundler's own frames and labels. A `ServerOnlyError` comes alone. */
export function buildFailure(error: unknown): Error {
  const causes = (error as { errors?: Error[] }).errors ?? [error as Error];
  const messages = new Set(causes.map(({ message }) => realPaths(stripVTControlCharacters(message)).trim()));
  return causes.find((cause) => cause instanceof ServerOnlyError) ?? new Error([...messages].join('\n'));
}
