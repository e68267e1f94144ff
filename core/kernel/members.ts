import type { ServiceContract } from '../contract/contract.ts';
import { nearestName } from '../contract/nearest-name.ts';

/** Without a contract: a service's own and class-declared methods, except `constructor` and names that start with `_`. */
export function methodsOf(service: object): string[] {
  const seen = new Set<string>();
  const methods: string[] = [];
  for (let owner = service; owner === service || !isBuiltinPrototype(owner); owner = Object.getPrototypeOf(owner)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (!seen.has(name) && typeof value === 'function' && name !== 'constructor' && name[0] !== '_')
        methods.push(name);
      seen.add(name);
    }
  }
  return methods;
}

/** Told by the constructor's source, since the object may come from another realm. */
export function isBuiltinPrototype(prototype: object | null): boolean {
  if (prototype === null) return true;
  const owner: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return (
    typeof owner === 'function' && /^function \w*\(\) \{\s+\[native code]/.test(Function.prototype.toString.call(owner))
  );
}

/** Only a class has a read-only prototype property. */
export const isClass = (value: unknown): value is NewableFunction =>
  typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;

/** Why a service has nothing at a path such as `customers.list`. */
export function absentMember(
  { name, members, skipped = [] }: Pick<ServiceContract, 'name' | 'skipped'> & { members: readonly string[] },
  path: string,
): string {
  const reason = skipped.find((one) => `${one.name}.`.startsWith(`${path}.`))?.reason;
  if (reason) return `${name}.${path} is not available: ${reason}`;
  const prefix = path.slice(0, path.lastIndexOf('.') + 1);
  const beside = members.flatMap((one) => (one.startsWith(prefix) && one.slice(prefix.length).split('.')[0]) || []);
  return unknownMember(`${name}.${prefix}`.slice(0, -1), path.slice(prefix.length), [...new Set(beside)]);
}

export function unknownMember(service: string, name: string, members: readonly string[]): string {
  const nearest = nearestName(name, members);
  const advice = nearest ? `Did you mean ${service}.${nearest}?` : `It has: ${members.join(', ') || 'none'}.`;
  return `${service} has no method named ${name}. ${advice}`;
}

/** `orders.find`, or `writer` for a service that is itself a function. */
export function memberLabel(service: string, method: string): string {
  return method ? `${service}.${method}` : service;
}
