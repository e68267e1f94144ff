import type { Contract } from '../contract/contract.ts';
import type { AnyKernel } from '../kernel/kernel.ts';
import type { ServiceHost } from '../kernel/session.ts';
import { membersOf } from './call-checker.ts';
import { type HostOptions, PlainSession } from './plain-session.ts';

/** Starts a kernel. Providers need a `Session` with a scope. With a contract, only what it declares is callable. */
export function hostPlainServices(
  kernel: AnyKernel,
  contract?: Contract,
  options?: HostOptions,
  Session = PlainSession,
): ServiceHost {
  const members = contract && membersOf(contract);
  const names = contract?.services.map(({ name }) => name) ?? Object.keys(kernel.services);
  const missing = names.find((name) => !Object.hasOwn(kernel.services, name));
  if (missing) throw new Error(`The contract declares the service ${missing}, but there is no such service`);
  const started = kernel.start();
  const hosted = { ...options, kernel, started, contract, members };
  const isCallable = (name: string): boolean =>
    members?.get(name)?.has('') ?? (started.isProvided(name) || typeof kernel.services[name] === 'function');
  return {
    globals: kernel.globals && (contract?.globals ?? true),
    services: names.map((name) => ({ name, callable: isCallable(name), plain: !started.isProvided(name) })),
    open: (run) => new Session(hosted, run),
    close: () => started.close(),
  };
}
