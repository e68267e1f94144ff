import { sourceBytes } from '../../../sandbox/source.ts';
import { decodeText } from '../../../tables/text.ts';
import { type NamedScript, namedScript, tidyName } from '../script/named-script.ts';
import { MAX_SOURCE_BYTES, TOO_LARGE } from '../script/source-limit.ts';
import { parseObject, type Work } from './saved-script.ts';

const FORMAT = 'kernelpad-scripts';
const VERSION = 1;

export interface Imported {
  scripts: NamedScript[];
  /** What was left out or guessed, as sentences. */
  warnings: string[];
}

export function exportText(works: readonly Work[]): string {
  const scripts = works.map(({ name, entry, untrusted, files }) => ({ name, entry, untrusted, files }));
  return `${JSON.stringify({ format: FORMAT, version: VERSION, scripts }, null, 2)}\n`;
}

/** Reads an export, or a plain source file. Throws a sentence if it is neither. */
export function readScripts(fileName: string, bytes: Uint8Array): Imported {
  const [, stem = '', extension = ''] = /^(.*)\.(json|m?[jt]s|txt)$/is.exec(fileName) ?? [];
  if (!extension) throw new Error('Only .ts and .js files, and .json files that were exported here, can be imported.');
  const { text, encoding, certain } = decodeText(bytes);
  const entry = /js$/i.test(extension) ? 'main.js' : 'main.ts';
  const found = /json/i.test(extension) ? exported(text) : [{ name: tidyName(stem), entry, files: { [entry]: text } }];
  const warnings = certain ? [] : [`It is not UTF-8, so it was read as ${encoding}. Check its accents and symbols.`];
  const scripts = found.flatMap((data, index) => {
    const script = namedScript(data);
    if (!script) warnings.push(`Script ${index + 1} in it is damaged, and was left out.`);
    else if (sourceBytes(Object.values(script.files)) <= MAX_SOURCE_BYTES) return script;
    else warnings.push(`“${script.name}” ${TOO_LARGE}, and was left out.`);
    return [];
  });
  return { scripts, warnings };
}

function exported(text: string): unknown[] {
  const { format, version, scripts } = parseObject(text);
  if (format === FORMAT && typeof version === 'number' && version > VERSION)
    throw new Error('It was exported by a newer version of Kernelpad.');
  if (format !== FORMAT || version !== VERSION || !Array.isArray(scripts))
    throw new Error('It is damaged, or is not an export of scripts.');
  return scripts;
}
