/**
 * Vite reads a path as a URL, so it cannot load an odd one: one with `#` or `?`. Such a file is given to it through
 * a link with a plain name. The folders above the link mirror the real ones, so that `node_modules` and
 * `tsconfig.json` are found there as usual.
 */
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
  unlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, parse, relative, resolve } from 'node:path';
import { normalizePath, type Plugin } from 'vite';

const UP_TO_LAST_ODD_NAME = /^.*[#?][^/]*/s;

/** By real path. */
const links = new Map<string, string>();

export const isOdd = (path: string): boolean => UP_TO_LAST_ODD_NAME.test(path);

/** A path to the same file that Vite can read. */
export function plainPath(path: string): string {
  return normalizePath(path).replace(UP_TO_LAST_ODD_NAME, (odd) => links.get(odd) ?? link(odd));
}

/** Undoes `plainPath`, in a path or anywhere in a message. */
export function realPaths(text: string): string {
  return [...links].reduce((result, [real, plain]) => result.split(plain).join(real), text);
}

/** Keeps Vite on plain paths. It does nothing unless `plainPath` has met an odd one, so call that first. */
export function plainPaths(): Plugin | undefined {
  if (links.size === 0) return undefined;
  return {
    name: 'kernelpad:plain-paths',
    enforce: 'pre',
    // Vite would follow a link back to the odd path, so links are followed here instead.
    config: () => ({ resolve: { preserveSymlinks: true } }),
    async resolveId(specifier, importer, options) {
      const [written, query] = splitQuery(specifier);
      const isNearby = importer && isAbsolute(importer) && written.startsWith('.') && isOdd(written);
      const target = isNearby ? plainPath(resolve(dirname(realPaths(importer)), written)) + query : specifier;
      const found = await this.resolve(target, importer, options);
      if (!found || found.external) return found;
      const [file, rest] = splitQuery(found.id);
      return isAbsolute(file) && existsSync(file) ? { ...found, id: plainPath(realpathSync(file)) + rest } : found;
    },
  };
}

function splitQuery(id: string): [path: string, query: string] {
  const start = id.search(/\?[^/]*$/);
  return start < 0 ? [id, ''] : [id.slice(0, start), id.slice(start)];
}

function link(odd: string): string {
  const mirror = realpathSync(mkdtempSync(join(tmpdir(), 'kernelpad-links-')));
  const twinOf = (path: string): string => join(mirror, relative(parse(odd).root, path).replace(/[#?]/g, '_'));
  const made: string[] = [];
  const add = (path: string): void => {
    // On Windows, a junction is the only link that needs no special rights.
    symlinkSync(path, twinOf(path), 'junction');
    made.push(twinOf(path));
  };
  process.on('exit', () => {
    if (!existsSync(mirror)) return;
    // The links go first, so that no recursive removal can ever follow one.
    for (const twin of made) unlinkSync(twin);
    rmSync(mirror, { recursive: true });
  });
  mkdirSync(dirname(twinOf(odd)), { recursive: true });
  add(odd);
  for (let path = odd; basename(path); path = dirname(path)) {
    for (const name of orNothing(() => readdirSync(dirname(path))) ?? []) {
      if (!isOdd(name)) orNothing(() => add(join(dirname(path), name)));
    }
  }
  links.set(odd, normalizePath(twinOf(odd)));
  return normalizePath(twinOf(odd));
}

/** A folder above may be closed to this user, and the names on the way down are taken already. */
function orNothing<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
