import type { ScriptFiles } from '../../../core/kernel.ts';
import { candidateFiles, isRelative, joinPath } from '../../../sandbox/source.ts';
import { highlight } from '../text/highlight.ts';

/** Renames a file, and keeps every import pointing at what it did. */
export function withFileRenamed(
  { files, entry }: Required<ScriptFiles>,
  from: string,
  to: string,
): Required<ScriptFiles> {
  const moved = (name: string): string => (name === from ? to : name);
  const before = Object.keys(files);
  const after = before.map(moved);

  function follow(specifier: string, importer: string): string {
    const target = resolve(specifier, importer, before);
    if (target === undefined) return specifier;
    const works = (one: string): boolean => resolve(one, moved(importer), after) === moved(target);
    const full = relative(moved(importer), moved(target));
    const bare = /\.(ts|js|json)$/.test(specifier) ? full : full.replace(/\.[jt]s$/, '');
    return [specifier, bare].find(works) ?? full;
  }

  const renamed = Object.entries(files).map(([name, text]) => [
    moved(name),
    mapSpecifiers(text, (specifier) => follow(specifier, name)),
  ]);
  return { files: Object.fromEntries(renamed), entry: moved(entry) };
}

function resolve(specifier: string, importer: string, names: string[]): string | undefined {
  const path = isRelative(specifier) ? joinPath(importer, specifier) : undefined;
  return path === undefined ? undefined : candidateFiles(path).find((name) => names.includes(name));
}

function relative(importer: string, target: string): string {
  const folders = importer.split('/').slice(0, -1);
  const parts = target.split('/');
  while (parts.length > 1 && folders[0] === parts[0]) {
    folders.shift();
    parts.shift();
  }
  return ('../'.repeat(folders.length) || './') + parts.join('/');
}

/** Goes by tokens, not a parse, so that it also works in a file that is half written. */
function mapSpecifiers(code: string, change: (specifier: string) => string): string {
  let leading = '';
  const texts = highlight(code).map(({ kind, text }) => {
    const isSpecifier = kind === 'string' && /(?<![\w$.])(from|import ?\(?) ?$/.test(leading);
    if (kind !== 'comment') leading = (leading + text).replace(/\s+/g, ' ').slice(-20);
    return isSpecifier ? text.replace(/^(.)(.*)\1$/, (_, quote, inner) => quote + change(inner) + quote) : text;
  });
  return texts.join('');
}
