/**
 * Sorting compares too often to ask the host each time. So each text gets a key, its letters without case or accents,
 * which the engine can compare by itself. The host settles ties, and texts with a character that has no known place.
 */
import { create, TypeError } from '../../../core/values.ts';
import { native } from '../bridge/bridge.ts';
import { settingsOf } from './locale.ts';

interface Collator {
  settings: string;
  /** What stands in a key for each character of a text in lower case. Empty for a language with rules about groups. */
  letters: string[];
  isNumeric: boolean;
  /** By text. Empty for one that has no key. */
  keys: Record<string, string | undefined>;
}

const { fromCharCode } = String;
const LONGEST_KEYED = 200;
const MOST_KEYS = 100_000;

let collators: Record<string, Collator | undefined> = create(null);
/** How many collators and keys have been made. */
let made = 0;

/** Throws for settings that are wrong. */
function collatorFor(settings: string): Collator {
  if (collators[settings]) return collators[settings];
  const { 0: letters, 1: isNumeric } = native<[string[], boolean]>('intlOrder', settings);
  made += 1000;
  collators[settings] = { settings, letters, isNumeric, keys: create(null) };
  return collators[settings];
}

function keyOf(collator: Collator, text: string): string {
  const { letters, isNumeric } = collator;
  if (letters.length === 0 || text.length > LONGEST_KEYED) return '';
  let isKnown = true;
  let key = text.toLowerCase().replace(isNumeric ? /[^a-z0-9 ]|\d+/g : /[^a-z0-9 ]/g, (part) => {
    const code = part.charCodeAt(0);
    if (code < 48 || code > 57) {
      isKnown &&= !!letters[code];
      return letters[code] as string;
    }
    // A number counts by how many digits it has, and then by those.
    const digits = code === 48 ? part.replace(/^0+/, '') : part;
    return `0${fromCharCode(digits.length)}${digits}`;
  });
  if (!isKnown) key = '';
  if (++made > MOST_KEYS) [made, collators, collator.keys] = [0, create(null), create(null)];
  collator.keys[text] = key;
  return key;
}

function compareBy(collator: Collator, left: string, right: string): number {
  const first = collator.keys[left] ?? keyOf(collator, left);
  const second = collator.keys[right] ?? keyOf(collator, right);
  if (first && second && first !== second) return first < second ? -1 : 1;
  return left === right ? 0 : native('intl', 'Collator', collator.settings, 'compare', left, right);
}

export const compare = (settings: string, left: string, right: string): number =>
  compareBy(collatorFor(settings), left, right);

/** The settings of the last call. Reading each option by its name is several times quicker than going through them. */
let collator: Collator | undefined;
let lastLocales: unknown;
let last: Intl.CollatorOptions | undefined;

function choose(locales: unknown, options: Intl.CollatorOptions | undefined): Collator {
  const chosen = collatorFor(settingsOf(locales, options));
  const { usage, localeMatcher, collation, numeric, caseFirst, sensitivity, ignorePunctuation } = options ?? {};
  // A list of locales could change before the next call.
  collator = typeof locales === 'object' ? undefined : chosen;
  lastLocales = locales;
  last = options && { usage, localeMatcher, collation, numeric, caseFirst, sensitivity, ignorePunctuation };
  return chosen;
}

export const { localeCompare } = {
  localeCompare(this: unknown, other: unknown, locales: unknown, options?: Intl.CollatorOptions): number {
    const left = this as string;
    if (typeof left !== 'string' || typeof other !== 'string') {
      if (left === undefined || left === null) throw new TypeError(`localeCompare cannot be called on ${left}`);
      return compare(settingsOf(locales, options), `${left}`, `${other}`);
    }
    const isAsLast =
      options === last ||
      (options &&
        last &&
        options.numeric === last.numeric &&
        options.sensitivity === last.sensitivity &&
        options.caseFirst === last.caseFirst &&
        options.ignorePunctuation === last.ignorePunctuation &&
        options.usage === last.usage &&
        options.collation === last.collation &&
        options.localeMatcher === last.localeMatcher);
    const chosen = (isAsLast && locales === lastLocales && collator) || choose(locales, options);
    const first = chosen.keys[left];
    const second = chosen.keys[other];
    // Most calls end here, which spares them another.
    if (first && second && first !== second) return first < second ? -1 : 1;
    return compareBy(chosen, left, other);
  },
};
