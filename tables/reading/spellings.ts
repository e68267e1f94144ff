/** The rarer spellings that tables hold. Each is turned into one that `parseNumber` or `parseDate` reads. */
import { monthNamed } from './month-names.ts';
import { splitNumber } from './number.ts';

/** Longer than any number or date that a person or a spreadsheet writes. */
const LONGEST = 64;

const CODES = 'AED AUD BRL CAD CNY CZK DKK HKD HUF ILS INR JPY KRW MXN NOK NZD PLN RMB RON SEK SGD THB ZAR';
const SIGNS = `(?:${CODES.replaceAll(' ', '|')}|(?:AU|CA|HK|MX|NT|NZ|S)\\$|(?:kr|Kr|Rs|Fr)\\.?|zł|Kč|lei|руб\\.?|[円元원])`;
const CURRENCY = new RegExp(`(?<=^[-+(]?\\s*)${SIGNS}(?=\\s*[-+(]?\\d)|(?<=[\\d-]\\s*)${SIGNS}(?=\\)?$)`);

/** Drops the invisible marks of right-to-left text, and turns Arabic and Persian digits into Latin ones. */
const latin = (text: string): string =>
  text
    .replace(/\p{Cf}/gu, '')
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace('٫', '.')
    .replaceAll('٬', ',');

/** Reads `+ £5`, `£+5`, `12,-` and more currencies. */
export function respellNumber(text: string): string {
  if (text.length > LONGEST || /^[\d.,-]*\d$/.test(text)) return text;
  return latin(text)
    .replace(CURRENCY, '¤')
    .replace(/^\+\s*(?=\p{Sc}|[A-Z]{3}|\d[\d,.]*$)/u, '')
    .replace(/(?<=\d)([.,])[-–—]{1,2}(?=\s*(?:\p{Sc}|[A-Z]{3})?$)/u, '$100');
}

/** An amount's currency or percent sign, or nothing. */
export function unitOf(text: string): string {
  return CURRENCY.exec(text.slice(0, LONGEST))?.[0].replace('.', '') ?? splitNumber(respellNumber(text)).unit;
}

const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|er|º|°|\.)?`;
const MONTH = String.raw`(?<month>[\p{L}\p{M}]{3,})\.?`;
const YEAR = String.raw`(?<year>\d{4})`;
const WEEKDAY = String.raw`(?:\p{L}[\p{L}-]+\.?, (?:den |le |the )?)?`;
const TIME = String.raw`(?<time>,? \d\d?:.*)?`;

/** A short year needs dashes or no gaps, since `3 out 10` is no Portuguese date. */
const DATES = [
  `${DAY}[-/ ]?(?:de |of )?${MONTH},?[-/ ]?(?:del? )?${YEAR}(?: ?[гр]\\.)?`,
  `${DAY}[-/]?${MONTH}[-/]?(?<year>\\d\\d)`,
  `${MONTH}[-/ ]${DAY},?[-/ ]${YEAR}`,
  `${YEAR}\\.?[-/ ]${MONTH}[-/ ]${DAY}`,
  `${YEAR} ?[年년.] ?(?<month>\\d\\d?) ?[月월.] ?(?<day>\\d\\d?) ?[日일.]?`,
].map((date) => new RegExp(`^${WEEKDAY}${date}${TIME}$`, 'iu'));

/** Reads `25. März 2026`, `25 de abril de 2026`, `25Apr2026`, `2026年4月25日`, `at 9 a.m.` and `GMT`. */
export function respellDate(text: string): string {
  if (text.length > LONGEST) return text;
  const plain = latin(text)
    .replace(/\s+/g, ' ')
    .replace(/ (?:at|um|à) (?=\d)/, ' ')
    .replace(/(?<=\d ?)([ap])\. ?m\.$/i, '$1m')
    .replace(/(?<= \d\d?) ?(?=[ap]m$)/i, ':00 ')
    .replace(/ (?:GMT|UTC)(?=[+-]\d)/, ' ')
    .replace(/ GMT$/, ' UTC')
    .replace(/ Uhr$/, '');
  const { year, month, day, time = '' } = DATES.find((shape) => shape.test(plain))?.exec(plain)?.groups ?? {};
  const number = month && (Number(month) || monthNamed(month));
  if (!number) return plain;
  return `${day?.padStart(2, '0')}.${String(number).padStart(2, '0')}.${year}${time}`;
}
