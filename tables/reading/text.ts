export interface DecodedText {
  text: string;
  /** A label that `TextDecoder` knows. */
  encoding: string;
  /** False when the file does not say how it is encoded, and a legacy code page was the best guess. */
  certain: boolean;
}

const MARKS: [start: string, encoding: string][] = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

const SAVE_AS_CSV = 'Open it in your spreadsheet program and save it as CSV';

const NOT_TEXT: [start: string, message: string][] = [
  ['PK\x03\x04', `This is a workbook (.xlsx, .ods) or another zipped file, not text. ${SAVE_AS_CSV}`],
  ['\xd0\xcf\x11\xe0', `This is an Office file (.xls, or .xlsx with a password), not text. ${SAVE_AS_CSV}`],
  ['%PDF-', 'This is a PDF, not text. Export the data as CSV from the program that made it'],
  ['\x1f\x8b', 'This is a compressed file, not text. Unpack it first'],
  ['\xff\xfe\0\0', 'This file is saved as UTF-32. Save it as UTF-8'],
  ['\0\0\xfe\xff', 'This file is saved as UTF-32. Save it as UTF-8'],
];

const SAMPLE_BYTES = 4096;

/** Turns a file into text. A byte-order mark outranks `encoding`. Throws when the file is not text. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const start = String.fromCharCode(...sample.subarray(0, 8));
  const refusal = NOT_TEXT.find(([mark]) => start.startsWith(mark));
  if (refusal) throw new Error(`${refusal[1]}.`);
  const known = MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? encoding ?? unmarkedUtf16(sample);
  const exact = decode(bytes, known ?? 'utf-8');
  const legacy = exact === undefined && known === undefined;
  if (legacy) refuseDamagedUtf8(bytes);
  const text = legacy ? decode(bytes, 'windows-1252') : exact;
  if (text === undefined) throw new Error(`This file is damaged, or is not saved as ${known}. Save it again as UTF-8.`);
  if (looksBinary(text)) {
    throw new Error(`This file is not text, or has NUL characters in it. If it is a workbook (.xlsx): ${SAVE_AS_CSV}.`);
  }
  // DOS programs end a file with Ctrl+Z.
  const whole = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return { text: whole, encoding: known ?? (legacy ? 'windows-1252' : 'utf-8'), certain: !legacy };
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Streaming avoids a shortcut in some versions of Node, which reads windows-1252 as Latin-1 and loses the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** Every code page would garble a file that is UTF-8 but for a stray byte. */
function refuseDamagedUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes.subarray(0, SAMPLE_BYTES * 256));
  const bad = text.split('\uFFFD').length - 1;
  if (bad === 0 || text.replace(/[\p{ASCII}\uFFFD]/gu, '').length < bad * 2) return;
  const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
  throw new Error(`Line ${line} has a character that is not UTF-8, unlike the rest of the file. Type it again.`);
}

/** In UTF-16, digits, punctuation and line ends have a zero byte, always on the same side. */
function unmarkedUtf16(sample: Uint8Array): string | undefined {
  const zeros = (side: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= Math.max(sample.length / 32, Math.min(even, odd) * 4)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  const controls = [...sample].filter((character) => character < '\t' || (character > '\r' && character < '\x1a'));
  return sample.includes('\0') || controls.length > 1 + sample.length / 50;
}
