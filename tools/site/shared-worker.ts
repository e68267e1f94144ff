import { fileURLToPath } from 'node:url';
import { normalizePath, type Plugin } from 'vite';

const ADDRESS = 'virtual:kernelpad/worker-url';
const source = (path: string): string => normalizePath(fileURLToPath(new URL(`../../${path}`, import.meta.url)));

/**
 * Builds the sandbox's worker with the IDE, in place of its finished bundle. The form for inputs needs the same parser
 * as the worker, and this way its 87 kB are one file, downloaded once.
 */
export function sharedWorker(): Plugin {
  return {
    name: 'kernelpad:shared-worker',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: /platform\/worker\.ts$|^virtual:kernelpad\/worker-url$/ },
      handler(id, importer) {
        if (id === ADDRESS) return `\0${ADDRESS}`;
        return importer?.startsWith(source('sandbox/')) ? source('web/browser/site-worker.ts') : undefined;
      },
    },
    load: {
      filter: { id: /^\0virtual:kernelpad\/worker-url$/ },
      handler() {
        const chunk = this.emitFile({ type: 'chunk', id: source('sandbox/threads/worker-main.ts') });
        return `export default import.meta.ROLLUP_FILE_URL_${chunk};`;
      },
    },
  };
}
