import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, mergeConfig, type Rolldown } from 'vite';
import { startDevServer } from '../page/dev-server.ts';
import { buildFailure, kernelBundle, writeSiteModule } from '../page/kernel-bundle.ts';
import { packageFile } from '../paths/package-files.ts';

export interface DevOptions {
  kernel?: string;
  port?: number;
  allowedOrigins: string[];
}

/** Serves what `build` would make, and makes it again whenever the kernel changes. Resolves once it is serving. */
export async function dev({ kernel, port, allowedOrigins }: DevOptions): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'kernelpad-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit());
  const config = kernel && kernelBundle(kernel, folder);
  writeSiteModule(folder, allowedOrigins);
  const server = await startDevServer(folder, port);

  if (config) {
    const watching = mergeConfig(config, { build: { watch: {}, minify: false, sourcemap: true } });
    const watcher = (await build(watching)) as Rolldown.RolldownWatcher;
    await new Promise<void>((built) => {
      watcher.on('event', (event) => {
        if (event.code !== 'BUNDLE_END' && event.code !== 'ERROR') return;
        const failure = event.code === 'ERROR' ? buildFailure(event.error).message : undefined;
        if (failure) console.error(failure);
        server.reload(failure);
        built();
      });
    });
  } else {
    cpSync(packageFile('retail/page'), folder, { recursive: true });
  }
  console.log(`Kernelpad is at ${server.url}`);
}
