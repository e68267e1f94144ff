import { pack } from '../../core/values.ts';
import { toJson } from '../recording/json.ts';
import { brief } from './findings.ts';

/** How many of one value's changes are told. */
const MOST_CHANGES = 3;

export interface Change {
  /** Such as "lines[0].price goes from 40 to 45". */
  message: string;
  before: unknown;
  after: unknown;
}

/** Equal only for values that are equal. */
export const spellValue = (value: unknown): string =>
  JSON.stringify(toJson(pack(value, { depth: Infinity, subject: 'The value' })));

const shapeOf = (value: unknown): unknown => typeof value === 'object' && value && Object.getPrototypeOf(value);

/** The first places at which two values differ. The order of fields does not count, nor which objects are shared. */
export function changesBetween(was: unknown, is: unknown, name: string): Change[] {
  const changes: Change[] = [];
  const seen = new Map<unknown, Set<unknown>>();

  function walk(before: unknown, after: unknown, path: string): void {
    if (Object.is(before, after)) return;
    const shape = shapeOf(before);
    if (shape !== shapeOf(after) || (shape !== Object.prototype && shape !== Array.prototype)) {
      if (spellValue(before) !== spellValue(after)) changes.push({ message: goes(path, before, after), before, after });
      return;
    }
    if (seen.get(before)?.has(after)) return;
    seen.set(before, (seen.get(before) ?? new Set()).add(after));
    const [one, other] = [before, after] as [Record<string, unknown>, Record<string, unknown>];
    for (const key of new Set([...Object.keys(one), ...Object.keys(other)])) {
      if (changes.length >= MOST_CHANGES) return;
      const inner = Array.isArray(one) ? `${path}[${key}]` : path ? `${path}.${key}` : key;
      if (!Object.hasOwn(one, key))
        changes.push({ message: `${inner} is new: ${brief(other[key])}`, before: undefined, after: other[key] });
      else if (!Object.hasOwn(other, key))
        changes.push({ message: `${inner} is gone: it was ${brief(one[key])}`, before: one[key], after: undefined });
      else walk(one[key], other[key], inner);
    }
  }

  walk(was, is, name);
  return changes;
}

export function goes(name: string, before: unknown, after: unknown): string {
  const [from, to] =
    typeof before === 'string' && typeof after === 'string' ? nearChange(before, after) : [before, after];
  return brief(from) === brief(to) ? `${name} changes` : `${name} goes from ${brief(from)} to ${brief(to)}`;
}

/** Two texts without a long start that they share. */
function nearChange(one: string, other: string): string[] {
  let same = 0;
  while (same < one.length && one[same] === other[same]) same++;
  return [one, other].map((text) => (same > 50 ? `…${text.slice(same - 20)}` : text));
}
