import { checkServiceName, type ExposeOptions } from '../../../core/kernel.ts';
import type { Backend } from '../../model/backend/backend.ts';
import { lazySandbox } from '../../model/backend/lazy-sandbox.ts';
import { siteBackend } from '../../model/backend/site-backend.ts';
import { withoutFalseRollbacks } from '../protocol/plain-effects.ts';
import type { ServiceOutline, Settings } from '../protocol/protocol.ts';
import type { PageServices } from './page-services.ts';
import { untypedContract } from './untyped-contract.ts';

/** The page's own services, or else the site's kernel if the page may have it. */
export async function chooseBackend(page: PageServices, origin: string, settings: Settings): Promise<Backend> {
  const { services, globals = true, declarations, limits } = settings;
  if (!services) return allowedSite(origin, settings);
  const fault = services.map(({ name }) => checkServiceName(name)).find(Boolean);
  if (fault) throw new TypeError(fault);
  const contract =
    declarations === undefined
      ? settings.contract
      : withoutFalseRollbacks(
          await (await import('./language.ts')).contractFromDeclarations(declarations, globals, exposuresOf(services)),
          // An older client calls whatever a provider builds callable, so the rest is plain.
          services.map((service) => ({ plain: !service.callable, ...service })),
        );
  const declared = contract?.services.map(({ name, members }) => ({
    ...services.find((service) => service.name === name),
    name,
    callable: members.some((member) => member.name === ''),
  }));
  const host = page.host({ globals, services: declared ?? services });
  return {
    name: 'Kernelpad',
    examples: [],
    contract: contract ?? withoutFalseRollbacks(untypedContract(services, globals), services),
    ...lazySandbox(
      async () => host,
      async () => ({ contract, limits }),
    ),
  };
}

/** An entry with no options lets a service be declared as a constant. */
const exposuresOf = (services: ServiceOutline[]): Record<string, ExposeOptions> =>
  Object.fromEntries(
    services.flatMap(({ name, constant, exposure }) => (constant || exposure ? [[name, exposure ?? {}]] : [])),
  );

async function allowedSite(origin: string, { limits }: Settings): Promise<Backend> {
  const site = await import('virtual:kernelpad/site');
  if (origin === location.origin || site.allowedOrigins.includes(origin)) return siteBackend(site, limits);
  throw new Error(
    `This site does not allow ${origin} to use its kernel. Give embed services of your own, or build the site with that origin allowed`,
  );
}
