import type { Backend } from '../model/backend/backend.ts';
import type { ServerOptions } from '../model/backend/server-backend.ts';
import { siteBackend } from '../model/backend/site-backend.ts';
import { sitePath } from './platform.ts';

interface Visit extends Pick<ServerOptions, 'headers' | 'limits'> {
  /** The origin of the page around this frame, if it is another. */
  embedder?: string;
  /** That page can run scripts, and read their results. */
  isDriven?: boolean;
}

/** The site's own kernel: in this page, or on the server that it came from. */
export async function openSite({ embedder: origin, isDriven, headers, limits }: Visit): Promise<Backend> {
  // Imported on demand, so that a kernel which throws as it loads gives a message and not a blank page.
  const site = await import('virtual:kernelpad/site');
  const embedder = origin === undefined ? undefined : { origin, isAllowed: site.allowedOrigins.includes(origin) };
  const isStranger = embedder?.isAllowed === false;
  if (!site.isServed) {
    if (!isStranger || !isDriven) return siteBackend(site, limits);
    throw new Error(
      `This site does not allow ${origin} to use its kernel. Give embed services of your own, or build the site with that origin allowed`,
    );
  }
  if (isStranger && !headers) {
    throw new Error(
      `This server does not let ${origin} act with your login. Its host can list that origin in allowedOrigins, or give embed a token in headers`,
    );
  }
  const { serverBackend } = await import('../model/backend/server-backend.ts');
  const backend = await serverBackend({ url: location.origin + sitePath(), embedder, headers, limits });
  // A run would otherwise keep its transaction for the whole of the grace.
  addEventListener('pagehide', ({ persisted }) => persisted || backend.close());
  return backend;
}

/**
 * People who share a browser and a server do not share what the browser keeps. The one user of `kernelpad dev` keeps
 * their scripts when the kernel moves from the page to the server.
 */
export const namespaceFor = (site: string | null, { user }: Backend): string | null =>
  site !== null && user && user.id !== 'local' ? JSON.stringify([site, user.id]) : site;
