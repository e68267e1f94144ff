import type { Contract } from '../../../core/contract.ts';
import { type AnyKernel, hostPlainServices, isExposed, methodsOf } from '../../../core/kernel.ts';
import type { Hosting, PageHost } from './hosting.ts';

/** For objects and functions that take and return data. With no providers, nothing reads a run's input or output. */
export const plainHosting: Hosting = {
  plan: (kernel, contract) => ({
    oldest: 1,
    services: hostPlainServices(kernel, contract).services.map((summary) => {
      const service = kernel.services[summary.name] as { prototype?: object };
      return { ...summary, methods: methodsOf(service.prototype ?? service) };
    }),
  }),
  start: (kernel, contract, isHearsay) => hostPlainServices(kernel, contract, { isHearsay }) as PageHost,
};

export const needsFullHosting = (services: AnyKernel['services'], contract: Contract | undefined): boolean =>
  (contract?.version ?? 1) !== 1 || Object.values(services).some(isMoreThanPlain);

function isMoreThanPlain(service: unknown): boolean {
  if (Object(service) !== service || isExposed(service)) return true;
  const members = service as Record<string, object>;
  const functions = [members, ...methodsOf(members).map((name) => members[name])];
  return functions.some((one) => /Generator/.test(Object.prototype.toString.call(one)));
}
