import type { Contract, MemberContract, ServiceContract } from './contract.ts';

/** The service, or else the live class, of this name. */
export function ownerNamed(
  name: string,
  contract: Pick<Contract, 'services' | 'live'> | undefined,
): ServiceContract | undefined {
  return contract && [...contract.services, ...(contract.live ?? [])].find((owner) => owner.name === name);
}

/** The names directly below a path, each with its member unless it only holds others. */
export function childrenOf({ members }: ServiceContract, path: string): Map<string, MemberContract | undefined> {
  const prefix = path && `${path}.`;
  const children = new Map<string, MemberContract | undefined>();
  for (const member of members) {
    if (!member.name.startsWith(prefix) || member.name === '') continue;
    const rest = member.name.slice(prefix.length);
    const name = member.path ? (rest.split('.')[0] as string) : rest;
    children.set(name, name === rest ? member : children.get(name));
  }
  return children;
}
