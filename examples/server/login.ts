/** Stands for the login that your application already has. Its demo accounts have no passwords. */
import { randomUUID } from 'node:crypto';
import Sqlite from 'libsql';
import { dataFile } from './data-file.ts';

export type Account = { id: string; name: string; role: 'manager' | 'clerk' };

const DEMO_ACCOUNTS: Account[] = [
  { id: 'manager', name: 'Demo manager', role: 'manager' },
  { id: 'clerk', name: 'Demo clerk', role: 'clerk' },
];

const PAGE = `<!doctype html><title>Sign in</title><h1>Sign in</h1>
<p>These are demo accounts, with no passwords. Only the manager may change prices.</p>
<form method="post">${DEMO_ACCOUNTS.map(({ id, name }) => `<button name="id" value="${id}">${name}</button>`).join(' ')}</form>`;

const sessions = new Sqlite(dataFile('sessions.db'));
sessions.exec('CREATE TABLE IF NOT EXISTS sessions (token TEXT PRIMARY KEY, account TEXT, expires INTEGER)');

export const findAccount = (id: unknown): Account | undefined => DEMO_ACCOUNTS.find((account) => account.id === id);

/** The account whose session cookie a request carries. */
export function accountOf({ headers }: Request): Account | undefined {
  const token = /(?:^|; )shop-session=([\w-]+)/.exec(headers.get('cookie') ?? '')?.[1] ?? '';
  const session = sessions.prepare('SELECT account FROM sessions WHERE token = ? AND expires > unixepoch()').get(token);
  return findAccount((session as { account: string } | undefined)?.account);
}

/** Shows the form, or starts a session of eight hours and goes on to `next`. */
export async function loginPage(request: Request, next: string): Promise<Response> {
  const account = request.method === 'POST' && findAccount(new URLSearchParams(await request.text()).get('id'));
  if (!account) return new Response(PAGE, { headers: { 'content-type': 'text/html' } });
  const token = randomUUID();
  sessions.prepare("INSERT INTO sessions VALUES (?, ?, unixepoch('now', '+8 hours'))").run(token, account.id);
  const cookie = `shop-session=${token}; Path=/; HttpOnly; SameSite=Lax`;
  return new Response(null, { status: 303, headers: { location: next, 'set-cookie': cookie } });
}
