/** The process in which `kernelpad dev` serves one version of a server-only kernel. It ends when its parent lets go. */
import process from 'node:process';
import { errorData } from '../core/values.ts';
import { loadContract } from './kernel/load-contract.ts';
import type { Order, Report } from './serve/kernel-process.ts';
import { type StartedServer, startServer } from './serve/start-server.ts';
import { stopSignal } from './serve/stop-signal.ts';

let server: StartedServer | undefined;

process.once('message', async (order: Order) => {
  let files: string[] = [];
  const report = (outcome: Report): unknown => process.connected && process.send?.(outcome);
  try {
    const contract = await loadContract(order.kernel, { onFiles: (found) => (files = found) });
    server = await startServer({ ...order, contract, port: 0, limits: { drainMs: 0 } });
    report({ files, url: server.url, needsToken: server.link !== server.url });
  } catch (error) {
    report({ files, failure: errorData(error).message });
  }
});

void Promise.race([stopSignal(), new Promise((resolve) => process.once('disconnect', resolve))])
  .then(() => server?.close())
  .finally(() => process.exit());
