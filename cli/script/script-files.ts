import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, posix, relative, sep } from 'node:path';
import { nearestName } from '../../core/contract.ts';
import type { ScriptFiles } from '../../core/kernel.ts';
import { DEFAULT_LIMITS, MB } from '../../sandbox/run.ts';
import { candidateFiles, isRelative, joinPath } from '../../sandbox/source.ts';
import { decodeText } from '../../tables/text.ts';
import { UsageError } from '../usage/usage-error.ts';
import { findImports } from './script-imports.ts';

export interface ScriptOnDisk extends Required<ScriptFiles> {
  /** What the names in `files` are relative to. */
  folder: string;
  /** About files whose text may be garbled. */
  warnings: string[];
}

const SCRIPT_FILE = /\.(?:m?[jt]s|json)$/;

/** How much is read in case a computed `import()` asks for it. */
const SPARE_BYTES = (DEFAULT_LIMITS.sourceMb * MB) / 2;
const SPARE_ENTRIES = 5000;

export function whyUnreadable(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === 'ENOENT' ? 'there is no such file.' : message;
}

/**
 * Reads a script and the files that it imports, from its own folder and below. An import that leads nowhere is left
 * for the sandbox to report, with its position. `spare` adds the files that a computed `import()` might name.
 */
export function readScript(path: string, { spare = false } = {}): ScriptOnDisk {
  const real = attempt(path, () => realpathSync(path));
  const [folder, entry] = [dirname(real), basename(real)];
  const warnings: string[] = [];
  const read = (name: string): string => readSource(join(folder, name), warnings);
  const files = new Map([[entry, attempt(path, () => read(entry))]]);
  const budget = { bytes: SPARE_BYTES, entries: SPARE_ENTRIES };

  /** A link that leads out of the folder is not followed. */
  const isInside = (name: string): boolean =>
    existsSync(join(folder, name)) && relative(folder, realpathSync(join(folder, name))).split(sep)[0] !== '..';
  const isOwn = (name: string): boolean =>
    SCRIPT_FILE.test(name) && isInside(name) && statSync(join(folder, name)).isFile();
  const list = (name: string): string[] =>
    isInside(name) && statSync(join(folder, name)).isDirectory() ? readdirSync(join(folder, name)).sort() : [];

  function addSpare(name: string): void {
    try {
      if (files.has(name) || !isOwn(name)) return;
      const { size } = statSync(join(folder, name));
      if (size > budget.bytes) return;
      files.set(name, read(name));
      budget.bytes -= size;
    } catch {
      // Nothing is known to import it, so its faults are not the script's.
    }
  }

  function follow(target: string): void {
    const name = candidateFiles(target).find(isOwn);
    if (name !== undefined) {
      const file = join(folder, name);
      if (!files.has(name))
        files.set(
          name,
          attempt(file, () => read(name)),
        );
    } else if (spare) {
      // So that the sandbox can say "Did you mean".
      const beside = list(posix.dirname(target)).filter((file) => SCRIPT_FILE.test(file));
      const stems = beside.map((file) => posix.parse(file).name);
      const nearest = beside[stems.indexOf(nearestName(posix.parse(target).name, stems) ?? '')];
      if (nearest) addSpare(posix.join(posix.dirname(target), nearest));
    }
  }

  function sweep(start: string): void {
    const queue = [start];
    for (const parent of queue) {
      for (const child of list(parent)) {
        if (budget.entries-- <= 0) return;
        if (child.startsWith('.') || child === 'node_modules') continue;
        if (SCRIPT_FILE.test(child)) addSpare(posix.join(parent, child));
        else queue.push(posix.join(parent, child));
      }
    }
  }

  const swept = new Set<string>();
  // A map's iterator also visits what is added on the way.
  for (const [name, text] of files) {
    for (const { start, isWhole } of findImports(name, text)) {
      if (isWhole) {
        const target = isRelative(start) ? joinPath(name, start) : undefined;
        if (target !== undefined) follow(target);
      } else if (spare && (start === '' || start.startsWith('.'))) {
        const target = start.includes('/') ? joinPath(name, start.slice(0, start.lastIndexOf('/'))) : '';
        if (target === undefined || swept.has(target)) continue;
        swept.add(target);
        sweep(target);
      }
    }
  }
  return { files: Object.fromEntries(files), entry, folder, warnings };
}

function readSource(path: string, warnings: string[]): string {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error('it is not a file.');
  if (stats.size > DEFAULT_LIMITS.sourceMb * MB) throw new Error(`it is larger than ${DEFAULT_LIMITS.sourceMb} MB.`);
  const bytes = readFileSync(path);
  const { text, encoding, certain } = decodeText(bytes);
  if (!certain) {
    const place = `${relative('.', path)}:${firstLineNotUtf8(bytes)}`;
    const advice = 'Its accents and letters may be wrong. Save it as UTF-8.';
    warnings.push(`${place}: warning: This file is not UTF-8, so it was read as ${encoding}. ${advice}`);
  }
  return text;
}

function firstLineNotUtf8(bytes: Buffer): number {
  const text = String(bytes);
  return text.slice(0, text.indexOf('\uFFFD')).split(/\r\n?|\n/).length;
}

function attempt(path: string, read: () => string): string {
  try {
    return read();
  } catch (error) {
    throw new UsageError(`Cannot read the script ${path}: ${whyUnreadable(error)}`);
  }
}
