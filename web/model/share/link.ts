/** The codec of share links. docs/formats.md describes the format. */
import { deflateSync, Inflate } from 'fflate';
import { MB } from '../../../sandbox/run.ts';
import { sourceBytes } from '../../../sandbox/source.ts';
import { type NamedScript, namedScript } from '../script/named-script.ts';
import { MAX_SOURCE_BYTES } from '../script/source-limit.ts';
import { fromBase62, toBase62 } from './base62.ts';
import { DICTIONARY } from './dictionary.ts';

const VERSION = '1';
const CHECKSUM_BYTES = 4;
/** Room for the names, beyond the limit on source. */
const HEADER_BYTES = 64 * 1024;
/** Deflate expands at most 1,032 times, so a bomb gets no more than 1 MB past the limit. */
const INFLATE_STEP = 1024;
const LONE_SURROGATE = /\p{Surrogate}/u;

const dictionary = new TextEncoder().encode(DICTIONARY);

type Header = [name: string, entry: string, files: [path: string, lengthOrText: number | string][]];

const damaged = (): Error =>
  new Error('This link is damaged: part of it is missing or was changed. Copy all of it, or ask for it again.');
const tooLarge = (maxBytes: number): Error =>
  new Error(`The script is larger than ${maxBytes / MB} MB, the limit for a link.`);

/** Gives what follows `#script=`. */
export function encodeLink({ name, entry, files }: NamedScript, maxBytes = MAX_SOURCE_BYTES): string {
  const header: Header = [name, entry, []];
  let body = '';
  for (const [path, text] of Object.entries(files)) {
    // UTF-8 cannot hold a lone surrogate, but JSON can escape it.
    const inHeader = LONE_SURROGATE.test(text);
    header[2].push([path, inHeader ? text : text.length]);
    if (!inHeader) body += text;
  }
  const plain = new TextEncoder().encode(`${JSON.stringify(header)}\n${body}`);
  if (sourceBytes(Object.values(files)) > maxBytes || plain.length > maxBytes + HEADER_BYTES) throw tooLarge(maxBytes);
  const packed = deflateSync(plain, { level: 9, dictionary });
  const bytes = new Uint8Array(CHECKSUM_BYTES + packed.length);
  new DataView(bytes.buffer).setUint32(0, checksum(packed));
  bytes.set(packed, CHECKSUM_BYTES);
  return VERSION + toBase62(bytes);
}

/** Reads what follows `#script=`. Throws a sentence for the person who opened the link. */
export function decodeLink(value: string, maxBytes = MAX_SOURCE_BYTES): NamedScript {
  if (/^[2-9]/.test(value))
    throw new Error('This link was made by a newer version of Kernelpad. Reload the page and try again.');
  // Deflate never grows text by much, so a link of this length cannot be within the limit.
  if (value.length > (maxBytes + HEADER_BYTES) * 1.5) throw tooLarge(maxBytes);
  // Mail programs break long lines, quote them with ">", and add invisible places to break at.
  const packed = verified(value) ?? verified(value.replace(/[\s>\u00ad\u200b]/g, ''));
  if (!packed) throw damaged();
  const script = parse(inflate(packed, maxBytes));
  if (!script) throw damaged();
  if (sourceBytes(Object.values(script.files)) > maxBytes) throw tooLarge(maxBytes);
  return script;
}

/** Whatever follows the letters and digits is the sentence around the link. */
function verified(value: string): Uint8Array | undefined {
  const end = value.search(/[^0-9A-Za-z]|$/);
  const bytes = value.startsWith(VERSION) ? fromBase62(value.slice(VERSION.length, end)) : undefined;
  if (!bytes || bytes.length <= CHECKSUM_BYTES) return undefined;
  const packed = bytes.subarray(CHECKSUM_BYTES);
  return new DataView(bytes.buffer).getUint32(0) === checksum(packed) ? packed : undefined;
}

/** 32-bit FNV-1a. It finds accidents; anyone can make a link, so there is nothing to forge. */
function checksum(bytes: Uint8Array): number {
  return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
}

function inflate(packed: Uint8Array, maxBytes: number): string {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  let text = '';
  let size = 0;
  const inflater = new Inflate({ dictionary }, (chunk, final) => {
    size += chunk.length;
    text += decoder.decode(chunk, { stream: !final });
  });
  for (let start = 0; start < packed.length; start += INFLATE_STEP) {
    try {
      inflater.push(packed.subarray(start, start + INFLATE_STEP), start + INFLATE_STEP >= packed.length);
    } catch {
      throw damaged();
    }
    if (size > maxBytes + HEADER_BYTES) throw tooLarge(maxBytes);
  }
  return text;
}

function parse(text: string): NamedScript | undefined {
  let at = text.indexOf('\n') + 1;
  try {
    const [name, entry, listed] = JSON.parse(text.slice(0, at)) as Header;
    const files = listed.map(([path, content]) => {
      if (typeof content === 'string') return [path, content];
      // A negative length would let many files share one text, and so multiply it.
      if (!Number.isInteger(content) || content < 0) throw damaged();
      at += content;
      return [path, text.slice(at - content, at)];
    });
    return at === text.length ? namedScript({ name, entry, files: Object.fromEntries(files) }) : undefined;
  } catch {
    return undefined;
  }
}
