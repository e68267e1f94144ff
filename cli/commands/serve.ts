import { resolve } from 'node:path';
import { storeName } from '../../server/store.ts';
import { loadContract } from '../kernel/load-contract.ts';
import { type ServerSettings, startServer } from '../serve/start-server.ts';
import { stopSignal } from '../serve/stop-signal.ts';
import { stderr, stdout } from '../terminal/screen.ts';

/** Serves until it is told to stop, then lets runs finish. Gives the exit code. */
export async function serve(command: Omit<ServerSettings, 'contract'>): Promise<number> {
  const { database: given = 'kernelpad.db' } = command;
  const database = given.includes('://') ? given : resolve(given);
  const server = await startServer({ ...command, database, contract: await loadContract(command.kernel) });
  const stopped = stopSignal();
  stderr.print(`Scripts and their history are kept in ${storeName(database)}`);
  stdout.print(`Kernelpad is at ${server.link}`);
  await stopped;
  stderr.print('Stopping. Runs under way have a moment to finish.', 'dim');
  await server.close();
  return 0;
}
