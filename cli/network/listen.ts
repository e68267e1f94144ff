import { once } from 'node:events';
import type { IncomingMessage, Server } from 'node:http';
import type { AddressInfo } from 'node:net';

const DEFAULT_PORT = 5173;

/** Another site could point its own name at loopback, and so reach the kernel. */
export const isLocal = ({ headers }: IncomingMessage): boolean =>
  /^(?:(?:[\w-]+\.)*localhost|127\.0\.0\.1)(?::\d+)?$/.test(headers.host ?? '');

export const NOT_LOCAL = 'Open this page as localhost.';

/** Gives the server's address. With no `port`, it takes the usual one, or else any that is free. */
export async function listen(server: Server, port: number | undefined, host = '127.0.0.1'): Promise<string> {
  try {
    await once(server.listen(port ?? DEFAULT_PORT, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw new Error(`Cannot listen on ${host}: ${message}`);
    if (port !== undefined) throw new Error(`Cannot use port ${port}: ${message}. Choose another with --port.`);
    await once(server.listen(0, host), 'listening');
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`;
}
