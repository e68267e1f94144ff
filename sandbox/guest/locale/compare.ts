import { create } from '../../../core/values.ts';
import { native } from '../bridge/bridge.ts';

export type Compare = (left: string, right: string) => number;

const { fromCharCode } = String;
const LONGEST_KEYED = 200;
const MOST_KEYS = 100_000;
const MOST_COLLATORS = 20;

let collators: Record<string, Compare | undefined> = create(null);
let collatorCount = 0;

/** Throws for settings that are wrong. */
export function collator(settings: string): Compare {
  let found = collators[settings];
  if (found) return found;
  if (++collatorCount % MOST_COLLATORS === 0) collators = create(null);
  found = createCollator(settings);
  collators[settings] = found;
  return found;
}

/**
 * Sorting compares too often to ask the host each time. So each text gets a key, its letters without case or accents,
 * which the engine can compare by itself. The host settles ties, and texts with a character that has no known place.
 */
function createCollator(settings: string): Compare {
  const { 0: places, 1: digitPlace } = native<[number[], number]>('intlOrder', settings);
  let keys: Record<string, string | undefined> = create(null);
  let keyCount = 0;

  /** Empty for a text that has none. */
  function keyOf(text: string): string {
    if (text.length > LONGEST_KEYED) return '';
    let key = '';
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const place = places[code];
      if (place) {
        key += fromCharCode(place);
      } else if (digitPlace && code >= 48 && code <= 57) {
        // A number counts by how many digits it has, and then by those.
        let digits = '';
        for (; text[at] !== undefined && (text[at] as string) >= '0' && (text[at] as string) <= '9'; at++) {
          if (digits || text[at] !== '0') digits += text[at];
        }
        key += fromCharCode(digitPlace, digits.length) + digits;
        at--;
      } else {
        key = '';
        break;
      }
    }
    if (++keyCount % MOST_KEYS === 0) keys = create(null);
    keys[text] = key;
    return key;
  }

  return (left, right) => {
    const first = keys[left] ?? keyOf(left);
    const second = keys[right] ?? keyOf(right);
    if (first && second && first !== second) return first < second ? -1 : 1;
    return left === right ? 0 : native('intl', 'Collator', settings, 'compare', left, right);
  };
}
