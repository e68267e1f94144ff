import type { TableRow } from '../../core/kernel.ts';
import { DATE_ORDERS, type DateOrder, dateInWords, parseDate, toDate } from './date.ts';
import { DECIMAL_MARKS, type DecimalMark, isCode, parseNumber } from './number.ts';
import { respellDate, respellNumber } from './spellings.ts';

/** A kind of value that countries write in different ways. */
export interface Notation {
  kind: 'number' | 'date';
  setting: 'decimal' | 'dateOrder';
  ways: readonly string[];
  parse(text: string, way: string): number | undefined;
  toCell(value: number, text: string): TableRow[string];
  inWords(value: number, text: string): string;
}

export const NUMBERS: Notation = {
  kind: 'number',
  setting: 'decimal',
  ways: DECIMAL_MARKS,
  parse: (text, way) =>
    isCode(text)
      ? undefined
      : (parseNumber(text, way as DecimalMark) ?? parseNumber(respellNumber(text), way as DecimalMark)),
  toCell: (value) => value,
  inWords: (value) => (Number.isInteger(value) ? `${value}, a whole number` : `${value}, with decimals`),
};

const dateOf = (value: number, text: string): Date =>
  toDate(value, text.replace('GMT', 'UTC').replace(/UTC(?=[+-])/, ''));

export const DATES: Notation = {
  kind: 'date',
  setting: 'dateOrder',
  ways: DATE_ORDERS,
  parse: (text, way) => parseDate(text, way as DateOrder) ?? parseDate(respellDate(text), way as DateOrder),
  toCell: dateOf,
  inWords: (value, text) => dateInWords(dateOf(value, text)),
};

export const fits = (notation: Notation, text: string): boolean =>
  notation.ways.some((way) => notation.parse(text, way) !== undefined);

const SAMPLED = 200;

/** Items from all along a list. */
export function sampleOf<Item>(items: readonly Item[]): Item[] {
  const step = Math.ceil(items.length / SAMPLED);
  return items.filter((_, index) => index % step === 0);
}
