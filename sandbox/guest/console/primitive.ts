import { String } from '../../../core/values.ts';

const ESCAPES: Record<string, string> = {
  '\b': '\\b',
  '\t': '\\t',
  '\n': '\\n',
  '\f': '\\f',
  '\r': '\\r',
  '\\': '\\\\',
};
const LONGEST_TEXT = 10_000;

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** In the kind of quotes that needs no escapes. */
export function quote(text: string): string {
  const mark = ["'", '"', ...(text.includes('${') ? [] : ['`'])].find((candidate) => !text.includes(candidate)) ?? "'";
  const escaped = text.replace(/[\p{Cc}\p{Surrogate}\\']/gu, (character) => {
    if (character === "'") return mark === "'" ? "\\'" : character;
    const code = character.charCodeAt(0).toString(16);
    return ESCAPES[character] ?? (code.length > 2 ? `\\u${code}` : `\\x${code.toUpperCase().padStart(2, '0')}`);
  });
  return mark + escaped + mark;
}

/** Any value but text or an object. It uses no method that a script could replace. */
export function plain(value: unknown): string {
  if (value === 0 && 1 / value < 0) return '-0';
  return typeof value === 'bigint' ? `${value}n` : String(value);
}

export function showText(whole: string, indent: number): string {
  const text = whole.slice(0, LONGEST_TEXT);
  const rest = whole.length > LONGEST_TEXT ? `... ${plural(whole.length - LONGEST_TEXT, 'more character')}` : '';
  const lines = text.length > 16 && text.length > 76 - indent ? text.split(/(?<=\n)/) : [text];
  return lines.map(quote).join(` +\n${' '.repeat(indent + 2)}`) + rest;
}

export function showKey(key: PropertyKey): string {
  if (typeof key === 'symbol') return `[${String(key)}]`;
  return key === '__proto__'
    ? "['__proto__']"
    : /^[a-zA-Z_]\w*$/.test(key as string)
      ? (key as string)
      : quote(key as string);
}
