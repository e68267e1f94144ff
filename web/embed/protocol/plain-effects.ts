import type { Contract, ServiceContract } from '../../../core/contract.ts';
import type { ServiceSummary } from '../../../core/kernel.ts';

/** Any live object may then be one that such a service made. */
export const hasPlainService = (services: readonly ServiceSummary[]): boolean =>
  services.some(({ plain, constant }) => plain && !constant);

/**
 * No scope rolls back a plain service or the live objects that it gives, so their `@transactional` methods count as
 * ones that cannot be undone.
 */
export function withoutFalseRollbacks<Given extends Contract | undefined>(
  contract: Given,
  services: readonly ServiceSummary[],
): Given {
  // Libraries are large, and may hold a function, so they are not copied.
  if (contract?.libraries) {
    const { libraries, ...rest } = contract;
    return { ...withoutFalseRollbacks(rest, services), libraries } as Given;
  }
  return withoutRollbacks(contract, ({ services: declared, live = [] }) => [
    ...declared.filter(({ name }) => services.some((one) => one.name === name && one.plain)),
    ...(hasPlainService(services) ? live : []),
  ]);
}

/** A copy in which the chosen services and classes have no `@transactional` methods. */
export function withoutRollbacks<Given extends Contract | undefined>(
  contract: Given,
  choose: (contract: Contract) => ServiceContract[],
): Given {
  const copy = structuredClone(contract);
  for (const { members } of copy ? choose(copy) : []) {
    for (const member of members) if (member.effect === 'transactional') member.effect = 'irreversible';
  }
  return copy;
}
