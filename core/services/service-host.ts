import type { Contract } from '../contract/contract.ts';
import { isExposed, targetOf } from '../kernel/expose.ts';
import type { AnyKernel } from '../kernel/kernel.ts';
import { isClass } from '../kernel/members.ts';
import { isListed } from '../kernel/patterns.ts';
import type { ServiceHost, ServiceSummary } from '../kernel/session.ts';
import { checkPatterns } from './check-patterns.ts';
import { FullSession } from './full-session.ts';
import { hostPlainServices } from './plain-host.ts';
import type { HostOptions } from './plain-session.ts';

/** Starts a kernel's container, with all that a kernel can have: `expose`, constants, callbacks, streams and `types`. */
export function hostServices(kernel: AnyKernel, contract?: Contract, options?: HostOptions): ServiceHost {
  if (typeof kernel?.start !== 'function') throw new TypeError('kernel must be the result of defineKernel');
  if (contract && contract.version !== 1 && contract.version !== 2) {
    throw new TypeError(`Cannot read a contract of version ${contract.version}: this Kernelpad reads versions 1 and 2`);
  }
  const host = hostPlainServices(kernel, contract, options, FullSession);
  const stale = contract?.live?.find(({ index }) => kernel.types?.[index]?.kind !== 'live');
  if (stale) throw new Error(`The contract says that ${stale.name} is live, but the kernel does not. Build it again`);
  const withdrawn = contract?.libraries?.find(({ name }) => !kernel.libraries?.includes(name));
  // Plain services have no place to list libraries, so their contract alone says.
  if (withdrawn && kernel.libraries)
    throw new Error(`The contract offers ${withdrawn.name}, but the kernel does not. Build it again`);

  function describe(summary: ServiceSummary): ServiceSummary {
    const service = kernel.services[summary.name];
    const target = targetOf(service);
    if (Object(target) !== target) return { ...summary, constant: [target] };
    const isFunction = !summary.plain || (typeof target === 'function' && !isClass(target));
    if (!isExposed(service)) return { ...summary, callable: summary.callable && isFunction };
    // What a provider builds is checked once it has been.
    if (!contract && summary.plain) checkPatterns(summary.name, [target as object], service.options);
    const callable = contract ? summary.callable : isFunction && isListed(service.options, []);
    return { ...summary, callable, exposure: service.options };
  }

  return { ...host, services: host.services.map(describe) };
}
