import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { build as bundle } from 'vite';
import { packageFile } from '../../server/site.ts';
import { buildFailure, KERNEL_FOLDER, kernelBundle, writeSiteModule } from '../page/kernel-bundle.ts';
import { writeServiceWorker } from '../page/offline.ts';

export interface BuildOptions {
  kernel?: string;
  out: string;
  allowedOrigins: string[];
}

/** Makes a static site from the prebuilt IDE and a kernel. It deletes nothing, and a failed build writes nothing. */
export async function build({ kernel, out, allowedOrigins }: BuildOptions): Promise<void> {
  const site = resolve(out);
  const taken = existsSync(site) && !existsSync(join(site, KERNEL_FOLDER, 'site.js')) ? readdirSync(site) : [];
  const clash = taken.find((name) => ['index.html', 'embed.js', KERNEL_FOLDER].includes(name));
  if (clash)
    throw new Error(`Cannot build into ${out}: it is not a Kernelpad site, and its ${clash} would be overwritten`);

  const bundled = mkdtempSync(join(tmpdir(), 'kernelpad-'));
  try {
    writeSiteModule(bundled, allowedOrigins);
    if (kernel) await bundle(kernelBundle(kernel, bundled));
    else cpSync(packageFile('retail/page'), bundled, { recursive: true });
    cpSync(packageFile('site'), site, { recursive: true });
    cpSync(bundled, join(site, KERNEL_FOLDER), { recursive: true });
    const paths = [...filesIn(packageFile('site')), ...filesIn(bundled).map((path) => `${KERNEL_FOLDER}/${path}`)];
    writeServiceWorker(site, paths, readFileSync(packageFile('generated/service-worker.js'), 'utf8'));
  } catch (error) {
    throw buildFailure(error);
  } finally {
    rmSync(bundled, { recursive: true });
  }
  console.log(`Built the site in ${out}. Serve that folder from any path.`);
}

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll(sep, '/'));
