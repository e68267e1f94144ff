import { nearestName } from '../contract/nearest-name.ts';
import type { ExposeOptions } from '../kernel/expose.ts';
import { isWildcard, matches, PATTERN_LISTS, stepsBelow } from '../kernel/patterns.ts';
import { isObject, kindAt, namesOf } from './reach.ts';

/** A name that no object has, but that a proxy which answers to any name does. */
const UNHEARD_OF = 'kernelpad probe';

/** Throws for a pattern that matches nothing in any of `roots`. With a contract, the extractor has done this. */
export function checkPatterns(label: string, roots: object[], options: ExposeOptions): void {
  for (const list of PATTERN_LISTS) {
    for (const pattern of options[list] ?? []) {
      const outcomes = roots.map((root) => search(root, pattern));
      if (outcomes.includes(true)) continue;
      const nearest = outcomes.find(Boolean);
      const advice = nearest ? ` Did you mean ${nearest}?` : '';
      throw new TypeError(`${label}: "${pattern}" in ${list} matches nothing.${advice}`);
    }
  }
}

/** Gives true at the first match, or else the pattern with its first wrong name mended, if one is near. */
function search(root: object, pattern: string): true | string | undefined {
  const options = { members: [pattern] };
  const seen = new Set<unknown>();
  const queue: [path: string[], value: unknown][] = [[[], root]];
  let mended: string | undefined;
  for (const [path, value] of queue) {
    if (!isObject(value) || seen.has(value)) continue;
    seen.add(value);
    if (value[UNHEARD_OF] !== undefined || (typeof value === 'function' && matches(pattern, path))) return true;
    const steps = stepsBelow(pattern, path);
    const names = namesOf(value);
    for (const name of steps.some(isWildcard) ? names : steps) {
      const kind = kindAt(root, options, [...path, name]);
      if (kind === 'method' || kind === 'property') return true;
      if (kind) queue.push([[...path, name], value[name]]);
    }
    for (const step of steps.filter((one) => !isWildcard(one) && !names.includes(one))) {
      const nearest = nearestName(step, names);
      mended ??= nearest && pattern.replace(step, nearest);
    }
  }
  return mended;
}
