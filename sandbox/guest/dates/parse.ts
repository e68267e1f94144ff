import { Date, uncurry } from '../../../core/values.ts';

const { parse } = Date;
const exec = uncurry(RegExp.prototype.exec);

const ISO = /^(?:[+-]\d{6}|\d{4})(?:-\d\d){0,2}(?:(T[\d:.,]+)(Z|[+-][\d:]+)?)?$/;

/** The engine reads the text. If it names no zone, `toInstant` places the time that it spells. */
export function parseDate(text: string, toInstant: (local: number) => number): number {
  const iso = exec(ISO, text);
  if (iso) return iso[1] && !iso[2] ? toInstant(parse(`${text}Z`)) : parse(text);
  // The last zone in a text wins, so one in front makes a difference only where there is no other.
  const local = parse(`UTC ${text}`);
  return local - parse(`EST ${text}`) ? toInstant(local) : parse(text);
}
