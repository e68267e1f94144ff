import { Date, String, uncurry } from './intrinsics.ts';

const toUtcString = uncurry(Date.prototype.toUTCString);
const slice = uncurry(String.prototype.slice);
const { abs, trunc } = Math;

const twoDigits = (value: number): string => `${value < 10 ? '0' : ''}${value}`;

/** What `toDateString` and `toTimeString` give at an instant, in a zone that is `offset` milliseconds east of UTC. */
export function dateStrings(time: number, offset: number): { day: string; clock: string } {
  // Such as "Wed, 01 Apr 2026 09:30:00 GMT".
  const text = toUtcString(new Date(time + offset));
  const minutes = trunc(abs(offset) / 60_000);
  return {
    day: `${slice(text, 0, 3)} ${slice(text, 8, 11)} ${slice(text, 5, 7)} ${slice(text, 12, -13)}`,
    clock: `${slice(text, -12)}${offset < 0 ? '-' : '+'}${twoDigits(trunc(minutes / 60))}${twoDigits(minutes % 60)}`,
  };
}
