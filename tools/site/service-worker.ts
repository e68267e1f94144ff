import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { writeServiceWorker } from '../../cli/site.ts';

/** The code of a static site's service worker, without its list of files. */
export async function bundleServiceWorker(): Promise<string> {
  const { build } = await import('rolldown');
  const { output } = await build({
    input: fileURLToPath(new URL('../../web/offline/service-worker.ts', import.meta.url)),
    write: false,
    output: { format: 'iife', strict: true, minify: true },
  });
  return output[0].code;
}

/** Makes a built site work offline, as `kernelpad build` does. */
export function serviceWorker(): Plugin {
  return {
    name: 'kernelpad:service-worker',
    async writeBundle({ dir }, files) {
      writeServiceWorker(dir as string, Object.keys(files), await bundleServiceWorker());
    },
  };
}
