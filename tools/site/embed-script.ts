import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

/** One file cannot be both a module and a classic script. The classic one needs no CORS, and defines `Kernelpad.embed`. */
const FORMATS = new Map<string, 'esm' | 'iife'>([
  ['embed.js', 'esm'],
  ['embed.classic.js', 'iife'],
]);

/** Serves the embed client beside index.html, as one file that imports nothing. */
export function embedScript(): Plugin {
  return {
    name: 'kernelpad:embed-script',
    configureServer(server) {
      server.middlewares.use((request, response, next) => {
        const format = FORMATS.get(request.url?.slice(1).split('?')[0] ?? '');
        if (!format) return next();
        bundleClient(format).then((code) => {
          response.writeHead(200, { 'content-type': 'text/javascript', 'access-control-allow-origin': '*' }).end(code);
        }, next);
      });
    },
    async generateBundle() {
      for (const [fileName, format] of FORMATS) {
        this.emitFile({ type: 'asset', fileName, source: await bundleClient(format) });
      }
    },
  };
}

async function bundleClient(format: 'esm' | 'iife'): Promise<string> {
  const { build } = await import('rolldown');
  const { output } = await build({
    input: fileURLToPath(new URL('../../web/embed/client/served.ts', import.meta.url)),
    write: false,
    transform: { define: format === 'iife' ? { 'import.meta.url': 'document.currentScript.src' } : {} },
    output: { format, name: 'Kernelpad', strict: true, minify: true, comments: false },
  });
  return output[0].code;
}
