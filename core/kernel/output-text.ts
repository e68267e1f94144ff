import { type Budget, ITEM_SIZE } from '../values/budget.ts';
import { dateStrings } from '../values/date-string.ts';
import { isFloating } from '../values/floating-date.ts';
import { type Zone, zoneOf } from './time-zone.ts';

/** Writing even an empty list takes time, so each counts for this much. */
const LIST_SIZE = 16;

/** As `String`, but with dates in the run's zone, and within a budget. */
export function outputText(value: unknown, zone: Zone, budget: Budget, outer: unknown[] = []): string {
  if (!Array.isArray(value)) {
    const text = value instanceof Date && !Number.isNaN(value.getTime()) ? dateText(value, zone) : String(value);
    budget.spend(text.length);
    return text;
  }
  if (outer.includes(value)) return '';
  budget.spend(LIST_SIZE + value.length * ITEM_SIZE);
  outer.push(value);
  const texts = value.map((item) => outputText(item ?? '', zone, budget, outer));
  outer.pop();
  return texts.join();
}

function dateText(date: Date, zone: Zone): string {
  const { offset, title } = isFloating(date) ? zoneOf('UTC') : zone;
  const seconds = Math.floor(date.getTime() / 1000);
  const { day, clock } = dateStrings(date.getTime(), offset(seconds) * 1000);
  return `${day} ${clock} (${title(seconds)})`;
}
