import type { Contract, TypeContract } from './contract.ts';

/** A type's declaration, wherever the contract keeps it. */
export function typeText(
  { declarations }: Pick<Contract, 'declarations'>,
  { text, span = [0, 0] }: TypeContract,
): string {
  return text ?? declarations.slice(...span);
}
