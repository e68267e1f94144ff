import type { Contract } from './contract.ts';

/** The bulk of a large contract. A page can show its services, and complete their members, without these. */
export const CONTRACT_PARTS = ['declarations', 'types', 'schemas'] as const;

export type ContractPart = (typeof CONTRACT_PARTS)[number];

/** How a built site holds a large contract: each part is a file of JSON. It is no stored format. */
export interface SplitContract extends Omit<Contract, ContractPart> {
  fetchPart(part: ContractPart): Promise<unknown>;
}
