import type { InputFile } from '../../core/kernel.ts';
import type { Decisions, Doubt } from './doubt.ts';
import { type DecodedText, decodeText } from './text.ts';

const MB = 1024 * 1024;

/** The largest file that a question takes. */
const FILE_MB = 20;

const CODE_PAGES: Record<string, string> = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  macintosh: 'Older Mac',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-874': 'Thai',
  shift_jis: 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};

/** Call it before reading a file, so that a huge one is refused at once. */
export function checkSize(bytes: number): void {
  if (bytes <= FILE_MB * MB) return;
  throw new RangeError(
    `This file has ${Math.ceil(bytes / MB)} MB, and the limit is ${FILE_MB} MB. Split it into parts.`,
  );
}

/** A file's text, and the doubt about its code page when it names none. Throws when it is not text. */
export function readText(source: string | Uint8Array, decisions: Decisions): { text: string; doubts: Doubt[] } {
  checkSize(source.length);
  if (typeof source === 'string') return { text: source.replace(/^\uFEFF/, ''), doubts: [] };
  const { text, certain } = decodeText(source, decisions.encoding);
  if (certain && !Object.hasOwn(CODE_PAGES, decisions.encoding ?? '')) return { text, doubts: [] };
  const options = codePages(source);
  const question = 'The file does not say how its letters are saved. Which of these looks right?';
  return {
    text,
    doubts: options.length > 1 ? [{ id: 'encoding', question, options, chosen: decisions.encoding }] : [],
  };
}

/** Any file, for `input.file`: its text is empty when it is not text. */
export function readFile(name: string, bytes: Uint8Array, decisions: Decisions): { file: InputFile; doubts: Doubt[] } {
  checkSize(bytes.length);
  const { text, doubts } = tryDecode(bytes) ? readText(bytes, decisions) : { text: '', doubts: [] };
  return { file: { name, bytes, text }, doubts };
}

/** The code pages that give different texts, each with some words as it spells them. */
function codePages(bytes: Uint8Array): Doubt['options'] {
  const options: Doubt['options'] = [];
  const seen = new Set<string>();
  for (const [value, name] of Object.entries(CODE_PAGES)) {
    const text = tryDecode(bytes, value)?.text;
    if (text === undefined || seen.has(text)) continue;
    seen.add(text);
    const start = Math.max(0, text.search(/\P{ASCII}/u) - 12);
    const words = text.slice(start, start + 4000).split(/[\t\r\n ,;"]+/);
    const sample = [...new Set(words.filter((word) => /\P{ASCII}/u.test(word)))].slice(0, 3).join(' ');
    // One foreign letter at the end of a Latin word, as in "Cafй", is nobody's spelling.
    const isStray = /[A-Za-z]{2}(?!\p{sc=Latin})[\p{L}\p{sc=Thai}]/u.test(sample) && !/\P{ASCII}{2}/u.test(text);
    if (!isStray || !value.startsWith('windows')) options.push({ value, label: `${sample.slice(0, 40)} (${name})` });
  }
  return options;
}

function tryDecode(bytes: Uint8Array, encoding?: string): DecodedText | undefined {
  try {
    return decodeText(bytes, encoding);
  } catch {
    return undefined;
  }
}
