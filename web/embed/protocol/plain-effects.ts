import type { Contract } from '../../../core/contract.ts';
import type { ServiceOutline } from './protocol.ts';

/** No scope rolls back a plain service, so its `@transactional` methods count as ones that cannot be undone. */
export function withoutFalseRollbacks(
  contract: Contract | undefined,
  outlines: ServiceOutline[] | undefined,
): Contract | undefined {
  const copy = structuredClone(contract);
  for (const { name, members } of copy?.services ?? []) {
    if (!outlines?.some((outline) => outline.name === name && outline.plain)) continue;
    for (const member of members) if (member.effect === 'transactional') member.effect = 'irreversible';
  }
  return copy;
}
