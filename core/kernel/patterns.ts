/** The rules of `expose` and `live`. The extractor applies them to types, and a host without a contract to objects. */
import type { Effect } from '../contract/contract.ts';
import type { ExposeOptions } from './expose.ts';

export const PATTERN_LISTS = ['members', 'readonly', 'transactional', 'blocking'] as const;

/** Throws for options of the wrong shape. A misspelt list would otherwise expose every method. */
export function checkOptions(subject: string, options: ExposeOptions): void {
  for (const [name, list] of Object.entries(options)) {
    if (!(PATTERN_LISTS as readonly string[]).includes(name)) {
      throw new TypeError(`${subject} has the option ${name}. The options are ${PATTERN_LISTS.join(', ')}`);
    }
    if (list !== undefined && !(Array.isArray(list) && list.every((one) => typeof one === 'string' && one !== ''))) {
      throw new TypeError(`${subject}: ${name} must be a list of paths, such as ['orders.*']`);
    }
  }
}

export const memberPatterns = ({ members = ['*'] }: ExposeOptions): readonly string[] => members;

/** Every function and object has these, and they lead to the language's own built-ins. */
const NEVER_BY_WILDCARD = /^_|^(?:constructor|prototype)$/;

/** The places in a pattern that may come next after a path. Its length stands for its end. */
function placesAfter(steps: readonly string[], path: readonly string[]): Set<number> {
  const skippingDeep = (places: Set<number>): Set<number> => {
    for (const at of places) if (steps[at] === '**') places.add(at + 1);
    return places;
  };
  let places = skippingDeep(new Set([0]));
  for (const name of path) {
    const isPlain = !NEVER_BY_WILDCARD.test(name);
    const next = [...places].flatMap((at) => {
      if (steps[at] === '**') return isPlain ? at : [];
      return (steps[at] === '*' ? isPlain : steps[at] === name) ? at + 1 : [];
    });
    places = skippingDeep(new Set(next));
  }
  return places;
}

/** The empty path is a service that is itself a function, which `*` and `**` match. */
export function matches(pattern: string, path: readonly string[]): boolean {
  if (path.length === 0) return pattern === '*' || pattern === '**';
  const steps = pattern.split('.');
  return placesAfter(steps, path).has(steps.length);
}

/** The names and wildcards with which a pattern may go on below a path. Empty when it leads elsewhere. */
export function stepsBelow(pattern: string, path: readonly string[]): string[] {
  const steps = pattern.split('.');
  return [...placesAfter(steps, path)].flatMap((at) => steps[at] ?? []);
}

export const isWildcard = (step: string): boolean => step === '*' || step === '**';

export const isListedExactly = (options: ExposeOptions, path: readonly string[]): boolean =>
  memberPatterns(options).includes(path.join('.')) && !path.some(isWildcard);

export const isListed = (options: ExposeOptions, path: readonly string[]): boolean =>
  memberPatterns(options).some((pattern) => matches(pattern, path));

/** The tags that the options give a method. Of two effects the graver counts, as it does among overloads. */
export function tagsOf(options: ExposeOptions, path: readonly string[]): { effect?: Effect; isBlocking: boolean } {
  const has = (tag: keyof ExposeOptions): boolean => options[tag]?.some((pattern) => matches(pattern, path)) ?? false;
  return { effect: (['transactional', 'readonly'] as const).find(has), isBlocking: has('blocking') };
}
