import { dirname, join } from 'node:path';

/** The disk, as far as libraries need it. Whatever is read through it is noted, so that a cache sees a change. */
export interface Disk {
  readFile(path: string): string | undefined;
  fileExists(path: string): boolean;
  directoryExists(path: string): boolean;
  realpath(path: string): string;
  list(path: string): { files: string[]; directories: string[] };
}

export interface Package {
  name: string;
  folder: string;
  /** The file from which it is imported. */
  importer: string;
  manifest: { version?: string; description?: string; exports?: unknown; sideEffects?: unknown };
}

/** A fault of a library, which the kernel's author is told at the place that lists it. */
export class LibraryError extends Error {}

const NAME = /^(?:@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*/;
const CODE = /\.[cm]?js$/;
/** In a package without `exports`, what is not meant to be imported. */
const PRIVATE =
  /(?:^|\/)(?:[._]|(?:tests?|specs?|examples?|docs?|bin|bench\w*|scripts|src|min)\/)|\.(?:min|test|spec|config)\./;

export function findPackage(name: string, importer: string, disk: Disk): Package {
  const [start] = NAME.exec(name) ?? [];
  if (name === 'kernel') throw new LibraryError('scripts import their services by that name');
  if (name.startsWith('node:')) throw new LibraryError('it is part of Node, which scripts do not have');
  if (start && name.startsWith(`${start}/`)) throw new LibraryError(`list '${start}', which offers its subpaths too`);
  if (start !== name) throw new LibraryError('that is not the name of an npm package');
  for (let above = dirname(importer); ; above = dirname(above)) {
    const folder = join(above, 'node_modules', name);
    const text = disk.readFile(join(folder, 'package.json'));
    if (text !== undefined) return { name, importer, folder: disk.realpath(folder), manifest: JSON.parse(text) };
    if (above === dirname(above)) throw new LibraryError(`it is not installed. Run: npm install ${name}`);
  }
}

/** Each way to import a package: its name first, then what it `exports`, or else its files. Some may lead nowhere. */
export function specifiersOf({ name, folder, manifest: { exports } }: Package, disk: Disk): string[] {
  const filesIn = (path: string): string[] => {
    const { files, directories } = disk.list(join(folder, path));
    const below = directories.filter((one) => one !== 'node_modules' && !one.startsWith('.'));
    return [...files.map((file) => path + file), ...below.flatMap((one) => filesIn(`${path}${one}/`))];
  };
  const expand = ([key, target]: [string, unknown]): string[] => {
    if (!key.includes('*')) return [key];
    return textsIn(target).flatMap((pattern) => {
      const [before = '', after = ''] = pattern.slice('./'.length).split('*');
      return filesIn(before.slice(0, before.lastIndexOf('/') + 1))
        .filter((file) => CODE.test(file) && file.startsWith(before) && file.endsWith(after))
        .map((file) => key.replace('*', () => file.slice(before.length, file.length - after.length)));
    });
  };
  const subpaths = exports
    ? Object.entries(typeof exports === 'object' ? exports : {})
        .filter(([key]) => key.startsWith('./'))
        .flatMap(expand)
        .map((key) => key.slice('./'.length))
    : filesIn('')
        .filter((file) => CODE.test(file) && !PRIVATE.test(file))
        .flatMap((file) => [file, file.replace(/\.js$/, ''), file.replace(/\/index\.js$/, '')]);
  return [...new Set([name, ...subpaths.filter((path) => path !== 'package.json').map((path) => `${name}/${path}`)])];
}

function textsIn(target: unknown): string[] {
  return typeof target === 'string' ? [target] : Object.values(target ?? {}).flatMap(textsIn);
}

/** Names a file by its package, and so without the machine's folders: `date-fns/addDays.js`. */
export function portablePath({ name, folder }: Package, file: string): string {
  const [path, own] = [file, `${folder}/`].map((one) => one.replaceAll('\\', '/')) as [string, string];
  const inside = path.startsWith(own) ? `${name}/${path.slice(own.length)}` : path;
  const start = inside.lastIndexOf('/node_modules/');
  if (start >= 0) return inside.slice(start + '/node_modules/'.length);
  // A linked package's linked dependency.
  const parts = path.split('/');
  return inside === path ? parts.slice(own.split('/').findIndex((part, i) => part !== parts[i])).join('/') : inside;
}
