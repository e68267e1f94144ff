import { packageFile } from '../../server/site.ts';

/** A kernel gets this copy of the package, so it needs none installed beside it, and cannot get another version. */
export const OWN_ENTRIES: ReadonlyMap<string, string> = new Map([
  ['kernelpad', packageFile('lib/index.js')],
  ['kernelpad/sandbox', packageFile('lib/sandbox.js')],
  ['kernelpad/server', packageFile('lib/server.js')],
]);
