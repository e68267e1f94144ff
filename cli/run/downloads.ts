import { writeFileSync } from 'node:fs';
import { parse } from 'node:path';
import { safeFileName } from '../../sandbox/words.ts';

/** Writes a file in the current folder, and gives its name. Like a browser, it numbers a name that is taken. */
export function saveDownload(wanted: string, content: string | Uint8Array): string {
  const { name, ext } = parse(safeFileName(wanted));
  for (let copy = 1; ; copy++) {
    const file = copy === 1 ? name + ext : `${name} (${copy})${ext}`;
    try {
      // `wx` also refuses to follow a link.
      writeFileSync(file, content, { flag: 'wx' });
      return file;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}
