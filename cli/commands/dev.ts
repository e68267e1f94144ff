import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, mergeConfig, type Rolldown } from 'vite';
import { packageFile } from '../../server/site.ts';
import { startDevServer } from '../page/dev-server.ts';
import { buildFailure, kernelBundle, writeSiteModule } from '../page/kernel-bundle.ts';
import { ServerOnlyError } from '../page/server-only.ts';
import { LiveKernel } from '../serve/live-kernel.ts';
import { stopSignal } from '../serve/stop-signal.ts';

export interface DevOptions {
  kernel?: string;
  port?: number;
  allowedOrigins: string[];
}

/**
 * Serves what `build` would make, and makes it again whenever the kernel changes. Once the kernel needs a server, it
 * is served as `serve` would. Resolves after the first build.
 */
export async function dev({ kernel, port, allowedOrigins }: DevOptions): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'kernelpad-'));
  let live: LiveKernel | undefined;
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  void stopSignal()
    .then(() => live?.close())
    .finally(() => process.exit());
  const config = kernel && kernelBundle(kernel, folder);
  writeSiteModule(folder, allowedOrigins);
  const server = await startDevServer(folder, port);

  if (config) {
    const watching = mergeConfig(config, { build: { watch: {}, minify: false, sourcemap: true } });
    const watcher = (await build(watching)) as Rolldown.RolldownWatcher;
    await new Promise<void>((built) => {
      watcher.on('event', (event) => {
        if (live || (event.code !== 'BUNDLE_END' && event.code !== 'ERROR')) return;
        const failure = event.code === 'ERROR' ? buildFailure(event.error) : undefined;
        if (failure instanceof ServerOnlyError) {
          console.log(`The kernel needs "${failure.specifier}", so its scripts run on this server.`);
          void watcher.close();
          live = new LiveKernel({ kernel, allowedOrigins }, server);
          server.handOver(live.answer.bind(live));
        } else {
          if (failure) console.error(failure.message);
          server.reload(failure?.message);
        }
        built();
      });
    });
  } else {
    cpSync(packageFile('retail/page'), folder, { recursive: true });
  }
  // A live kernel prints its own link.
  if (!live) console.log(`Kernelpad is at ${server.url}`);
}
