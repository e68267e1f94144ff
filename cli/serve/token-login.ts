import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { userInfo } from 'node:os';
import type { User } from '../../core/kernel.ts';
import { HttpError } from '../../server/site.ts';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Browsers share cookies between the ports of a host. */
const cookieName = (host = ''): string => `kernelpad-${/:(\d+)$/.exec(host)?.[1] ?? 80}`;

const queryOf = (url = ''): URLSearchParams => new URLSearchParams(/\?(.*)/s.exec(url)?.[1]);

/** The login of a kernel that has none: whoever has the printed link is the person at this computer. */
export class TokenLogin {
  readonly token: string;
  readonly #user: User = { id: 'local', ...systemName() };

  constructor(token = randomBytes(24).toString('base64url')) {
    this.token = token;
  }

  linkTo(url: string): string {
    return `${url}?token=${this.token}`;
  }

  /** Whether a request has the token: as a cookie, as a Bearer header or in its query. */
  admits({ url, headers }: IncomingMessage): boolean {
    const cookie = new RegExp(`(?:^|; *)${cookieName(headers.host)}=([^;]*)`).exec(headers.cookie ?? '')?.[1];
    const bearer = /^Bearer (.*)$/i.exec(headers.authorization ?? '')?.[1];
    return [cookie, bearer, queryOf(url).get('token')].some((given) => this.#matches(given));
  }

  readonly authenticate = (_: Request, native?: IncomingMessage): User => {
    if (native && this.admits(native)) return this.#user;
    throw new HttpError(
      401,
      'no-token',
      'You are not signed in. Open the link that kernelpad printed in the terminal.',
    );
  };

  /** Answers a visit to the link, by moving its token into a cookie. Gives false for any other request. */
  welcome({ url = '', headers }: IncomingMessage, response: ServerResponse): boolean {
    const query = queryOf(url);
    if (!url.startsWith('/?') || !this.#matches(query.get('token'))) return false;
    query.delete('token');
    response.writeHead(303, {
      // The browser keeps the fragment, since this has none.
      location: query.size > 0 ? `/?${query}` : '/',
      'set-cookie': `${cookieName(headers.host)}=${this.token}; Path=/; HttpOnly; SameSite=Strict`,
      'cache-control': 'no-store',
    });
    response.end();
    return true;
  }

  #matches(given: string | null | undefined): boolean {
    return timingSafeEqual(digest(given ?? ''), digest(this.token));
  }
}

function systemName(): { name?: string } {
  const { Deno } = globalThis as { Deno?: { permissions: { querySync(wanted: object): { state: string } } } };
  // Deno must not ask for so little.
  if (Deno && Deno.permissions.querySync({ name: 'sys' }).state !== 'granted') return {};
  try {
    return { name: userInfo().username };
  } catch {
    return {};
  }
}
