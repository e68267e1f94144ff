/** Finds members in the objects themselves, where no contract can be trusted to say what they are. */
import type { ExposeOptions } from '../kernel/expose.ts';
import { isBuiltinPrototype, isClass } from '../kernel/members.ts';
import { isListed, isListedExactly, memberPatterns, stepsBelow } from '../kernel/patterns.ts';
import type { MemberKind } from '../kernel/session.ts';

export const isObject = (value: unknown): value is Record<string, unknown> => Object(value) === value;

/** Undefined for a name that only a proxy knows, or nothing does. */
function descriptorOf(object: object, name: string): PropertyDescriptor | 'built-in' | undefined {
  for (let owner: object | null = object; owner; owner = Object.getPrototypeOf(owner)) {
    const found = Object.getOwnPropertyDescriptor(owner, name);
    if (found) return owner !== object && isBuiltinPrototype(owner) ? 'built-in' : found;
  }
  return undefined;
}

/** The names that an object and its classes have. */
export function namesOf(object: object): string[] {
  const names = new Set<string>();
  for (let owner = object; owner === object || !isBuiltinPrototype(owner); owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) names.add(name);
  }
  return [...names];
}

/** What a script may use at a path below `root`, if anything. No getter at the end of the path is run as a property. */
export function kindAt(root: unknown, options: ExposeOptions, path: readonly string[]): MemberKind | undefined {
  const nextSteps = (length: number): string[] =>
    memberPatterns(options).flatMap((pattern) => stepsBelow(pattern, path.slice(0, length)));
  const isExact = isListedExactly(options, path);
  const leadsOn = nextSteps(path.length).length > 0;
  if (!leadsOn && !isListed(options, path)) return undefined;
  let value = root;
  let descriptor: ReturnType<typeof descriptorOf>;
  for (const [index, name] of path.entries()) {
    if (!isObject(value)) return undefined;
    descriptor = descriptorOf(value, name);
    if ((descriptor === 'built-in' || Array.isArray(value)) && !nextSteps(index).includes(name)) return undefined;
    const isGetter = typeof descriptor === 'object' && descriptor.get !== undefined;
    if (isGetter && index === path.length - 1) {
      if (isExact) return 'property';
      return leadsOn && isObject(value[name]) ? 'namespace' : undefined;
    }
    value = value[name];
  }
  if (typeof value === 'function' && !isClass(value) && isListed(options, path)) return 'method';
  if (isExact && (descriptor || value !== undefined)) return 'property';
  return leadsOn && isObject(value) ? 'namespace' : undefined;
}

/** The paths one name below `path` that a script may use. A proxy may know more. */
export function namesBelow(root: unknown, options: ExposeOptions, path: readonly string[]): string[] {
  const value = path.reduce((owner, name) => (isObject(owner) ? owner[name] : undefined), root);
  const listed = memberPatterns(options).flatMap((pattern) => stepsBelow(pattern, path));
  const names = new Set([...(isObject(value) ? namesOf(value) : []), ...listed.filter((name) => !name.includes('*'))]);
  return [...names].filter((name) => kindAt(root, options, [...path, name]));
}
