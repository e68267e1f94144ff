import type { Contract } from '../../../core/contract.ts';
import { type AnyKernel, hostPlainServices, isExposed, methodsOf } from '../../../core/kernel.ts';
import { tagOf } from '../../../core/values.ts';
import { withoutRollbacks } from '../protocol/plain-effects.ts';
import { VERSIONS } from '../protocol/protocol.ts';
import type { Hosting, PageHost } from './hosting.ts';

const inForce = (contract: Contract | undefined): Contract | undefined =>
  withoutRollbacks(contract, ({ services }) => services);

/** For objects and functions that take and return data. With no providers, nothing reads a run's input or output. */
export const plainHosting: Hosting = {
  plan: (kernel, contract) => ({
    versions: VERSIONS,
    contract: inForce(contract),
    services: hostPlainServices(kernel, contract).services.map((summary) => {
      const service = kernel.services[summary.name] as { prototype?: object };
      return { ...summary, methods: methodsOf(service.prototype ?? service) };
    }),
  }),
  start(kernel, given, isHearsay) {
    const contract = inForce(given);
    return { ...hostPlainServices(kernel, contract, { isHearsay }), contract } as PageHost;
  },
};

export const needsFullHosting = (services: AnyKernel['services'], contract: Contract | undefined): boolean =>
  (contract?.version ?? 1) !== 1 || Object.values(services).some(isMoreThanPlain);

function isMoreThanPlain(service: unknown): boolean {
  if (Object(service) !== service || isExposed(service)) return true;
  const members = service as Record<string, object>;
  const functions = [members, ...methodsOf(members).map((name) => members[name])];
  return functions.some((one) => /Generator/.test(tagOf(one)));
}
