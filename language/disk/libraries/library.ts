import type TS from 'typescript';
import type { LibraryContract } from '../../../core/contract.ts';
import { bundleCode } from './code.ts';
import { describeExports } from './docs.ts';
import { type Disk, findPackage } from './package.ts';
import { probe } from './probe.ts';
import { gatherTypes } from './types.ts';

export interface BuiltLibrary {
  library: LibraryContract;
  warnings: string[];
}

/** Packs a package, as `importer` finds it, for a contract. Throws a `LibraryError` if scripts cannot use it. */
export async function buildLibrary(ts: typeof TS, name: string, importer: string, disk: Disk): Promise<BuiltLibrary> {
  const pack = findPackage(name, importer, disk);
  const { entries, digest } = await probe(pack, disk);
  const { code, exports, lacking } = await bundleCode(ts, pack, entries);
  const specifiers = entries.flatMap((entry) => entry.specifiers);
  const types = gatherTypes(ts, pack, specifiers, disk);
  const docs = describeExports(ts, name, exports, types);
  const { version = '0.0.0', description = '' } = pack.manifest;
  const warnings: string[] = [];
  if (lacking.length > 0)
    warnings.push(`Parts of ${name} will fail in scripts, as they need Node or a browser: ${lacking.join('; ')}`);
  if (!Object.values(types.modules).some(Boolean)) {
    const typed = `@types/${name.replace(/^@(.*)\//, '$1__')}`;
    warnings.push(`${name} has no types, so scripts get no completion or help for it. Try: npm install -D ${typed}`);
  }
  return { library: { name, version, digest, description, exports, code, types, docs }, warnings };
}
