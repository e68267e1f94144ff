import { readFileSync } from 'node:fs';
import process from 'node:process';
import { serveKernel } from 'kernelpad/server';
import kernel, { authenticate, authorize } from './kernel.ts';
import { loginPage } from './login.ts';

declare const Deno: {
  serve(options: object, handler: (request: Request) => Promise<Response>): unknown;
};

const [port = '8000', contractFile = 'types/contract.json'] = process.argv.slice(2);
const contract = JSON.parse(readFileSync(contractFile, 'utf8'));
const base = '/scripts/';
const server = await serveKernel({ kernel, contract, base, authenticate, authorize });

const onListen = ({ port }: { port: number }): void => console.log(`Sign in at http://127.0.0.1:${port}/`);

// Anyone can sign in to a demo account, so only this computer may connect.
Deno.serve({ hostname: '127.0.0.1', port: Number(port), onListen }, async (request) => {
  const { hostname, pathname } = new URL(request.url);
  if (hostname !== '127.0.0.1' && hostname !== 'localhost') return new Response(null, { status: 403 });
  return pathname.startsWith(base) ? server.fetch(request) : loginPage(request, base);
});

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.close().finally(() => process.exit()));
