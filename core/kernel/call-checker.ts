import type { checkArguments } from '../contract/check-arguments.ts';
import type { Contract, MemberContract } from '../contract/contract.ts';
import { memberLabel, unknownMember } from './members.ts';
import { CallRefused } from './session.ts';

/** By service, then by name. */
export type Members = Map<string, Map<string, MemberContract>>;

/** Throws `CallRefused` for a call that a contract does not allow. Gives the member that it calls. */
export type CheckCall = (service: string, method: string, args: unknown[]) => MemberContract;

export function membersOf({ services }: Contract): Members {
  return new Map(services.map(({ name, members }) => [name, new Map(members.map((one) => [one.name, one]))]));
}

export const noService = (name: string): Error => new CallRefused(`There is no service named ${name}.`);

export function callChecker(contract: Contract, check: typeof checkArguments): CheckCall {
  const members = membersOf(contract);
  return (service, method, args) => {
    const declared = members.get(service);
    if (!declared) throw noService(service);
    const member = declared.get(method);
    if (!member) throw new CallRefused(unknownMember(service, method, [...declared.keys()]));
    const fault = check(memberLabel(service, method), member, args, contract.schemas);
    if (fault) throw new CallRefused(fault);
    return member;
  };
}
