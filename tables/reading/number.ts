export type DecimalMark = '.' | ',';

export const DECIMAL_MARKS: readonly DecimalMark[] = ['.', ','];

/** Longer than any number that a person or a spreadsheet writes. */
const LONGEST = 64;

const UNIT = /^(?:US|[ACR])?\p{Sc}|^(?:USD|EUR|GBP|CHF)|(?:\p{Sc}|USD|EUR|GBP|CHF|%)$/u;

/** Plain digits, groups of three, or India's groups of two; then a fraction and an exponent. */
const shape = (decimal: string, group: string): RegExp =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}([${group} '’])(?:\\d{3}\\2)*\\d{3}|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:[${decimal}](\\d+))?(?:e([+-]?\\d{1,3}))?$`,
    'i',
  );

const SHAPES: Record<DecimalMark, RegExp> = { '.': shape('.', ','), ',': shape(',', '.') };

/** Takes the sign and the currency or percent sign off a number. */
export function splitNumber(text: string): { digits: string; unit: string; negative: boolean } {
  let digits = text
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .replace(/[−–]/, '-')
    .trim();
  let negative = false;
  const takeSign = (): void => {
    const signed = /^-(.+)|^\((.+)\)$|(.+)-$/.exec(digits);
    if (!signed || negative) return;
    digits = (signed[1] ?? signed[2] ?? signed[3] ?? '').trim();
    negative = true;
  };
  takeSign();
  const unit = UNIT.exec(digits)?.[0] ?? '';
  digits = digits.replace(unit, '').trim();
  takeSign();
  return { digits: negative ? digits : digits.replace(/^\+/, ''), unit, negative };
}

/** The number that `text` spells with this decimal mark, if any. `15%` is 0.15. */
export function parseNumber(text: string, mark: DecimalMark): number | undefined {
  if (text.length > LONGEST) return undefined;
  const { digits, unit, negative } = splitNumber(text);
  const [, whole, , fraction = '', exponent = '0'] = SHAPES[mark].exec(digits) ?? [];
  if ((!whole && !fraction) || whole?.includes(mark)) return undefined;
  // Moving the exponent is exact, where dividing by 100 is not.
  const value = Number(`${whole?.replace(/\D/g, '')}.${fraction}e${Number(exponent) - (unit === '%' ? 2 : 0)}`);
  if (!Number.isFinite(value)) return undefined;
  return negative ? 0 - value : value;
}

export function isNumber(text: string): boolean {
  return DECIMAL_MARKS.some((mark) => parseNumber(text, mark) !== undefined);
}

/** Digits that name something, and that a number would spoil: `00123`, a barcode, a phone number, `12E3`. */
export function isCode(text: string): boolean {
  return /^(?:0\d+|\d{12,}|\+\d[\d ]{7,}|\d+e\d+|-\d{16,})$/i.test(text.normalize('NFKC'));
}

/** Spells a number so that it has one reading: 1.234 is `1.2340`. */
export function writeNumber(value: number): string {
  const text = String(value);
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
}
