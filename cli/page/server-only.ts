import { isBuiltin } from 'node:module';
import { relative } from 'node:path';
import type { Plugin } from 'vite';
import { realPaths } from '../paths/plain-paths.ts';

/** A package that requires one of these has no use in a page. Others, such as `fs`, are often required only on Node. */
const NEVER_OPTIONAL =
  /^(?:node:)?(?:net|tls|dns|dgram|child_process|cluster|http2|sqlite)$|^(?:bindings|node-gyp-build)$|\.node$/;

/** Stops the build of a kernel that cannot run in a page, and says what to do. */
export function refuseServerOnly(): Plugin {
  return {
    name: 'kernelpad:server-only',
    enforce: 'pre',
    async resolveId(id, importer, { kind }) {
      const isServers = isBuiltin(id) || NEVER_OPTIONAL.test(id) || /^(?:jsr|npm|bun):/.test(id);
      if (!importer || !isServers || kind === 'dynamic-import') return;
      const inPackage = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(importer)?.[1];
      if (inPackage && kind === 'require-call' && !NEVER_OPTIONAL.test(id)) return;
      // A package may stand in for the module, as "buffer" does, or its importer may switch it off for browsers.
      const found = isBuiltin(id) && (await this.resolve(id, importer, { skipSelf: true }));
      if (found && !found.id.includes('vite-browser-external') && !found.external) return;
      this.error(
        `This kernel cannot run in the page: ${inPackage ? `the package ${inPackage}` : relative('.', realPaths(importer))} imports "${id}", which only a server has.\n` +
          'The IDE runs services in the browser. Give it a kernel whose services call your server with fetch, ' +
          'or run scripts on the server with "kernelpad run".',
      );
    },
  };
}
