import type TS from 'typescript';
import { listFolder, type Observations, observe } from './observations.ts';
import { loadTypeScript } from './typescript.ts';

export type FileSystem = Required<
  Pick<TS.System, 'readFile' | 'fileExists' | 'directoryExists' | 'realpath' | 'getDirectories' | 'readDirectory'>
>;

/** What `ts.sys.readDirectory` is made of. It is not in the compiler's declarations, but its version is pinned. */
interface Internals {
  matchFiles(...args: unknown[]): string[];
}

/** The compiler's view of the disk. Whatever it learns there is added to `observations`. */
export function fileSystem(observations?: Observations): FileSystem {
  const ts = loadTypeScript();
  const { sys } = ts;
  const observed =
    <Answer>(question: Parameters<typeof observe>[1], read: (path: string) => Answer) =>
    (path: string): Answer => {
      observe(observations, question, path);
      return read(path);
    };
  const realpath = observed('target', (path) => sys.realpath?.(path) ?? path);
  const list = observed('listing', listFolder);
  return {
    readFile: observed('content', sys.readFile),
    fileExists: observed('kind', sys.fileExists),
    directoryExists: observed('kind', sys.directoryExists),
    realpath,
    getDirectories: (path) => list(path).directories,
    readDirectory(path, extensions, exclude, include, depth) {
      const rules = [extensions, exclude, include, sys.useCaseSensitiveFileNames, path, depth];
      return (ts as unknown as Internals).matchFiles(path, ...rules, list, realpath);
    },
  };
}
