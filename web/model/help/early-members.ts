import { childrenOf, type MemberContract } from '../../../core/contract.ts';
import type { Outline } from '../backend/split-contract.ts';
import { codeBefore, namesAtEnd } from './topic.ts';

export interface EarlyMembers {
  /** The names before the last dot. */
  names: string[];
  /** What follows that dot. */
  typed: string;
  children: Map<string, MemberContract | undefined>;
}

/** The members that can be completed at `offset` from the contract alone, before TypeScript has loaded. */
export function earlyMembers({ services }: Outline, text: string, offset: number): EarlyMembers | undefined {
  const names = namesAtEnd(codeBefore(text, offset));
  const typed = names.pop() ?? '';
  const service = services.find(({ name }) => name === names[0]);
  const children = service && childrenOf(service, names.slice(1).join('.'));
  // What a constant or a property holds, only TypeScript knows.
  return children?.size ? { names, typed, children } : undefined;
}
