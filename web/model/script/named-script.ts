import type { ScriptFiles } from '../../../core/kernel.ts';

/** What a link, a saved script and an export all hold. */
export interface NamedScript extends Required<ScriptFiles> {
  name: string;
}

export const UNTITLED = 'Untitled script';
export const MAX_NAME_LENGTH = 100;

export function tidyName(name: string): string {
  return [...name.replace(/\s+/g, ' ').trim()].slice(0, MAX_NAME_LENGTH).join('') || UNTITLED;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const isRelativePath = (path: string): boolean => path.split('/').every((part) => !['', '.', '..'].includes(part));

/** Takes a script out of data from outside, or gives `undefined` if that holds none. */
export function namedScript(data: unknown): NamedScript | undefined {
  if (!isObject(data)) return undefined;
  const { name, files, entry } = data;
  if (typeof name !== 'string' || typeof entry !== 'string' || !isObject(files)) return undefined;
  const sound = Object.entries(files).every(([path, text]) => isRelativePath(path) && typeof text === 'string');
  if (!sound || !Object.hasOwn(files, entry)) return undefined;
  return { name: tidyName(name), files: files as Record<string, string>, entry };
}

export function sameFiles(a: Required<ScriptFiles>, b: Required<ScriptFiles>): boolean {
  const paths = Object.keys(a.files);
  return (
    a.entry === b.entry &&
    paths.length === Object.keys(b.files).length &&
    paths.every((path) => a.files[path] === b.files[path])
  );
}
