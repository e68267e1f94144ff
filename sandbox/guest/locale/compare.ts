import { create } from '../../../core/values.ts';
import { native } from '../bridge/bridge.ts';

const alphabets: Record<string, number[]> = create(null);

/** Sorting compares too often to ask the host each time. The first differing letter usually settles it here. */
export function compare(settings: string, left: string, right: string): number {
  alphabets[settings] ??= native<number[]>('intlAlphabet', settings);
  const places = alphabets[settings];
  if (left === right) return 0;
  for (let at = 0; ; at++) {
    const first = at < left.length ? places[left.charCodeAt(at)] : -1;
    const second = at < right.length ? places[right.charCodeAt(at)] : -1;
    if (!first || !second) break;
    if (first !== second) return first < second ? -1 : 1;
    if (first < 0) break;
  }
  return native('intl', 'Collator', settings, 'compare', left, right);
}
