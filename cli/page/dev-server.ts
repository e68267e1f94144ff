import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { CONTENT_TYPES, packageFile } from '../../server/site.ts';
import { isLocal, listen, NOT_LOCAL } from '../network/listen.ts';
import { KERNEL_FOLDER } from './kernel-bundle.ts';
import { Reloader } from './reloader.ts';

/** Gives false for a request that it leaves unanswered. */
type Answerer = (request: IncomingMessage, response: ServerResponse) => boolean;

export interface DevServer {
  url: string;
  /** Reloads the open pages. With a `failure`, they show it in place of the IDE. */
  reload(failure?: string): void;
  /** From now on, `answer` is asked first. */
  handOver(answer: Answerer): void;
}

/** Serves the prebuilt IDE and a bundled kernel on loopback. */
export async function startDevServer(kernelFolder: string, port: number | undefined): Promise<DevServer> {
  const reloader = new Reloader();
  let failure: string | undefined;
  let first: Answerer | undefined;

  async function read(path: string): Promise<string | Buffer> {
    if (path === '/reload.js') return reloader.script();
    if (path === '/index.html') {
      const page = await readFile(packageFile('site/index.html'), 'utf8');
      return page.replace('</head>', '<script src="./reload.js" defer></script></head>');
    }
    if (!path.startsWith(`/${KERNEL_FOLDER}/`)) return readFile(packageFile(`site${path}`));
    if (failure !== undefined) return `throw new Error(${JSON.stringify(failure)});`;
    return readFile(join(kernelFolder, path.slice(KERNEL_FOLDER.length + 1)));
  }

  const server = createServer(async (request, response) => {
    const path = /^(?:\/[\w@~+-][\w@~+.-]*)*\/?(?=\?|$)/.exec(request.url ?? '')?.[0]?.replace(/^\/$/, '/index.html');
    if (!isLocal(request)) return void response.writeHead(403).end(NOT_LOCAL);
    if (first?.(request, response)) return;
    // For an isolated page's embed. Unlike `require-corp`, it lets a kernel load from any other site.
    response.setHeader('cross-origin-embedder-policy', 'credentialless');
    // Open to any origin, so that embeds work; the kernel is not.
    if (!path?.startsWith(`/${KERNEL_FOLDER}/`)) {
      response.setHeader('access-control-allow-origin', '*').setHeader('cross-origin-resource-policy', 'cross-origin');
    }
    const body = path && (await read(path).catch(() => undefined));
    if (!path || body === undefined) return void response.writeHead(404).end();
    const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(200, { 'content-type': type, 'cache-control': 'no-cache' }).end(body);
  });
  server.on('upgrade', (request, socket) => (isLocal(request) ? reloader.accept(request, socket) : socket.destroy()));

  return {
    url: await listen(server, port),
    handOver(answer) {
      first = answer;
    },
    reload(message) {
      failure = message;
      reloader.reload();
    },
  };
}
