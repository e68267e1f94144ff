import type { Recording } from '../../../sandbox/run.ts';
import { checkRecording, DEFAULT_LIMITS, MB } from '../../../sandbox/run.ts';
import { sourceBytes } from '../../../sandbox/source.ts';
import { decodeText } from '../../../tables/text.ts';
import { namedScript } from '../script/named-script.ts';

/** JSON takes more room than the journal that it holds. */
const MAX_FILE_MB = 2 * DEFAULT_LIMITS.journalMb;

const TOO_LARGE = `It is larger than ${MAX_FILE_MB} MB.`;

/** Throws, with the cause, for anything but a whole recording whose script the IDE can hold. */
export async function readRecording(file: Blob, maxSourceBytes: number): Promise<Recording> {
  if (file.size > MAX_FILE_MB * MB) throw new Error(TOO_LARGE);
  const recording = checkRecording(parse(new Uint8Array(await file.arrayBuffer())));
  if (!namedScript({ ...recording.script, name: '' }))
    throw new Error('Its script has no entry, or a file with an unusable name.');
  if (sourceBytes(Object.values(recording.script.files)) > maxSourceBytes)
    throw new Error(`Its script is larger than ${maxSourceBytes / MB} MB.`);
  return recording;
}

function parse(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(decodeText(bytes).text);
  } catch (cause) {
    // The decoder's own advice is about spreadsheets.
    throw new Error('It is damaged, or is not a recording: it cannot be read as JSON.', { cause });
  }
}

/** Throws rather than give a file that could not be opened again. */
export function recordingBytes(recording: Recording): Uint8Array {
  const bytes = new TextEncoder().encode(JSON.stringify(recording));
  if (bytes.length > MAX_FILE_MB * MB) throw new Error(TOO_LARGE);
  return bytes;
}
