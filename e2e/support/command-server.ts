import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';

/** Starts the built `dev` or `serve` on `port` or a free one, and gives the link that it prints. */
export async function startCommand(args: string[], cwd?: string, port = 0) {
  const command = [resolve('dist/lib/cli.js'), ...args, '--port', String(port)];
  const server = spawn(process.execPath, command, { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(server, 'exit');
  let url: string;
  for await (const line of createInterface(server.stdout)) {
    url = /http:\S+/.exec(line)?.[0];
    if (url) break;
  }
  if (!url) throw new Error(`kernelpad ${args[0]} ended without printing a link`);
  server.stdout.resume();
  return {
    url,
    stop(signal?) {
      server.kill(signal);
      return exited;
    },
  };
}
