import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { site } from '../../tools/site/site.ts';
import config from '../../vite.config.ts';
import { hostOrigins, serveHostPage } from './host-page.ts';
import { serveSite } from './site-server.ts';

/**
 * Builds the site and serves it for the tests.
 *
 * - KERNELPAD_PORT: the port. The default is a free one.
 * - KERNELPAD_HOST_PORT: the same, for the page that embeds the site. The build allows one of its origins.
 * - KERNELPAD_SITE: the folder to build into. The default is a temporary one.
 * - KERNELPAD_REUSE: when set, serves what is already in KERNELPAD_SITE.
 */
export default async function setup() {
  const { KERNELPAD_PORT, KERNELPAD_SITE, KERNELPAD_REUSE } = process.env;
  const outDir = KERNELPAD_SITE ?? mkdtempSync(join(tmpdir(), 'kernelpad-site-'));
  const hostPage = await serveHostPage(Number(process.env.KERNELPAD_HOST_PORT ?? 0));
  process.env.KERNELPAD_HOST_PORT = String(hostPage.address().port);
  if (!KERNELPAD_SITE || !KERNELPAD_REUSE) {
    const kernel = process.env.KERNELPAD_KERNEL ?? 'examples/retail/kernel.ts';
    const plugins = [site(kernel, { allowedOrigins: [hostOrigins().allowed] })];
    await build({ ...config, configFile: false, plugins, logLevel: 'warn', build: { outDir, emptyOutDir: false } });
  }
  const server = await serveSite(outDir, Number(KERNELPAD_PORT ?? 0));
  process.env.KERNELPAD_URL = server.url;
  process.env.KERNELPAD_BUILT = outDir;
  return () => {
    server.close();
    hostPage.close().closeAllConnections();
    if (!KERNELPAD_SITE) rmSync(outDir, { recursive: true });
  };
}
