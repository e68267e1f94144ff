import type { Contract } from '../core/contract.ts';
import type { AnyKernel, User } from '../core/kernel.ts';
import type { RunEvent } from '../sandbox/run.ts';
import type { AccessOptions } from './access/access.ts';
import type { ServerLimits } from './access/limits.ts';
import type { Listener } from './http/adapters.ts';

export interface ServeOptions<Person extends User = User> extends AccessOptions<Person> {
  kernel: AnyKernel;
  /** With it, only what it declares is callable, arguments are checked, and the IDE has types and help. */
  contract?: Contract;
  /** The path that everything is served under. The default is `/`. */
  base?: string;
  /** A client can only lower these. */
  limits?: Partial<ServerLimits>;
  /** How many scripts run at once. One user gets at most half of them. The default is 8. */
  workers?: number;
  /** Told of each run's start and its end or failure, for the host's own log. It cannot affect the run. */
  onRun?: (event: RunEvent) => void;
}

export interface KernelServer {
  /** For `Deno.serve`, Hono and Next. */
  fetch(request: Request): Promise<Response>;
  /** For `node:http` and Express. */
  listener: Listener;
  /** Takes no new run, gives the others `drainMs` to finish, rolls back the rest, and closes the kernel's singletons. */
  close(): Promise<void>;
}
