import { loadContract } from '../kernel/load-contract.ts';
import { type ServerSettings, startServer } from '../serve/start-server.ts';
import { stopSignal } from '../serve/stop-signal.ts';
import { stderr, stdout } from '../terminal/screen.ts';

/** Serves until it is told to stop, then lets runs finish. Gives the exit code. */
export async function serve(command: Omit<ServerSettings, 'contract'>): Promise<number> {
  const server = await startServer({ ...command, contract: await loadContract(command.kernel) });
  const stopped = stopSignal();
  stdout.print(`Kernelpad is at ${server.link}`);
  await stopped;
  stderr.print('Stopping. Runs under way have a moment to finish.', 'dim');
  await server.close();
  return 0;
}
