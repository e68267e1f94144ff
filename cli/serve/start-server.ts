import { createServer } from 'node:http';
import type { Contract } from '../../core/contract.ts';
import { type ServeOptions, serveKernel } from '../../server/index.ts';
import { loadKernelFile } from '../kernel/load-kernel.ts';
import { isLocal, listen, NOT_LOCAL } from '../network/listen.ts';
import { UsageError } from '../usage/usage-error.ts';
import { TokenLogin } from './token-login.ts';

/** The options that a kernel's file may export. */
const HOOKS = ['authenticate', 'authorize', 'findUser'];

/** All but the first five are passed on to `serveKernel`. */
export interface ServerSettings extends Pick<ServeOptions, 'allowedOrigins' | 'limits' | 'database'> {
  kernel?: string;
  contract: Contract;
  port?: number;
  host?: string;
  /** For a kernel with no login. The default is a new one. */
  token?: string;
}

export interface StartedServer {
  url: string;
  /** The address to open, with the token if that is needed. */
  link: string;
  close(): Promise<void>;
}

/** Serves the kernel in a file, behind its own login or else a token. */
export async function startServer(settings: ServerSettings): Promise<StartedServer> {
  const { kernel: path, port, host, token, ...options } = settings;
  const exported = await loadKernelFile(path);
  const hooks = readHooks(exported, path);
  if (host !== undefined && !hooks.authenticate) {
    throw new UsageError(
      "--host needs a login, since others could then reach your services. Export authenticate from the kernel's file.",
    );
  }
  const login = new TokenLogin(token);
  const served = await serveKernel({
    ...options,
    kernel: exported.default,
    authenticate: login.authenticate,
    ...hooks,
  });
  const server = createServer((request, response) => {
    if (hooks.authenticate) served.listener(request, response);
    else if (!isLocal(request)) response.writeHead(403).end(NOT_LOCAL);
    else if (!login.welcome(request, response)) served.listener(request, response);
  });
  const url = await listen(server, port, host);
  return {
    url,
    link: hooks.authenticate ? url : login.linkTo(url),
    // It listens until the end, because runs that are finishing need their clients.
    close: () => served.close().finally(() => server.close()),
  };
}

function readHooks(exported: Record<string, unknown>, path: string | undefined): Partial<ServeOptions> {
  const given = HOOKS.filter((name) => exported[name] !== undefined);
  const wrong = given.find((name) => typeof exported[name] !== 'function');
  if (wrong) throw new UsageError(`${path} exports ${wrong}, which must be a function.`);
  return Object.fromEntries(given.map((name) => [name, exported[name]]));
}
