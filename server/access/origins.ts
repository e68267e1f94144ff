import { HttpError } from '../http/exchange.ts';

/** An origin in the form that browsers report, or an error that says what one looks like. */
export function checkedOrigin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && url.href === `${url.origin}/` && !text.includes('*')) return url.origin;
  throw new Error(
    `Cannot allow ${text}: an origin is a scheme, a host and perhaps a port, as in https://tools.example`,
  );
}

/** Whether a browser sent this for a page of another origin. Browsers send `Sec-Fetch-Site` only over HTTPS and loopback. */
function isForeign({ headers, url }: Request): boolean {
  const [site, origin] = [headers.get('sec-fetch-site'), headers.get('origin')];
  if (site !== null) return site !== 'same-origin' && site !== 'none';
  if (origin === null) return false;
  const host = URL.canParse(origin) ? new URL(origin).host : undefined;
  return host !== new URL(url).host && host !== headers.get('x-forwarded-host');
}

export function foreignPage(origin: string | null): HttpError {
  const message = `This server does not let ${origin ?? 'other sites'} act with your login. Its host can list that origin in allowedOrigins, or give embed a token in headers.`;
  return new HttpError(403, 'foreign-origin', message);
}

/** Refuses a request from a foreign page, unless that is allowed. Gives the CORS headers for its answer. */
export function checkOrigin(request: Request, allowed: readonly string[]): Record<string, string> | undefined {
  if (!isForeign(request)) return undefined;
  const origin = request.headers.get('origin');
  if (origin === null || !allowed.includes(origin)) throw foreignPage(origin);
  return {
    'access-control-allow-origin': origin,
    'access-control-allow-credentials': 'true',
    'access-control-allow-methods': 'GET, POST, PUT, DELETE',
    'access-control-allow-headers': request.headers.get('access-control-request-headers') ?? '',
    'access-control-expose-headers': 'kernelpad-instance',
    'access-control-max-age': '600',
  };
}
