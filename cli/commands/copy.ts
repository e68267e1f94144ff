import { plural } from '../../sandbox/words.ts';
import { copyStore, storeName } from '../../server/store.ts';
import { stdout } from '../terminal/screen.ts';

/** Gives the exit code. */
export async function copy(from: string, to: string): Promise<number> {
  stdout.print(`Copied ${plural(await copyStore(from, to), 'row')} to ${storeName(to)}.`);
  return 0;
}
