import { pathToFileURL } from 'node:url';
import { packageFile } from '../../server/site.ts';

/** A kernel gets this copy of the package, so it needs none installed beside it, and cannot get another version. */
export const OWN_ENTRIES: ReadonlyMap<string, string> = new Map([
  ['kernelpad', packageFile('lib/index.js')],
  ['kernelpad/sandbox', packageFile('lib/sandbox.js')],
  ['kernelpad/server', packageFile('lib/server.js')],
]);

/** By file: those that `loadOwnEntries` has loaded. */
export const loadedEntries = new Map<string, object>();

export async function loadOwnEntries(): Promise<void> {
  for (const file of OWN_ENTRIES.values()) loadedEntries.set(file, await import(pathToFileURL(file).href));
}
