import { type Contract, libraryOf, libraryPart } from '../../core/contract.ts';
import { isLibrarySpecifier } from '../../sandbox/source.ts';
import type { Offer, Supplied } from './imports.ts';

type Offering = Pick<Contract, 'libraries' | 'loadsModules'>;

/** The parts of a `Project` that this needs, which may be in a worker. */
interface Importer {
  missingImports(): string[] | Promise<string[]>;
  addImports(supplied: Supplied[]): unknown;
}

type LoadModule = (specifier: string) => string | undefined | Promise<string | undefined>;

/** A host's loader may never answer, or give modules that import others without end. */
const LOAD_MS = 5000;
const MOST_ROUNDS = 50;

export async function offerOf({ libraries = [], loadsModules }: Offering): Promise<Offer> {
  const named = libraries.map(async (library) => ({
    name: library.name,
    exports: await libraryPart(library, 'exports').catch(() => []),
  }));
  return {
    libraries: await Promise.all(named),
    isClosed: libraries.length > 0 && !loadsModules,
  };
}

/** Gives a project the types of what its files import. Whatever cannot be loaded is left as `any`. */
export async function supplyImports(project: Importer, contract: Offering, loadModule?: LoadModule): Promise<void> {
  async function supply(name: string): Promise<Supplied> {
    const library = libraryOf(contract, name);
    if (library) return { name, types: await libraryPart(library, 'types') };
    if (!contract.loadsModules || !isLibrarySpecifier(name)) return { name };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<undefined>((resolve) => {
      timer = setTimeout(() => resolve(undefined), LOAD_MS);
    });
    const source = await Promise.race([late, (async () => loadModule?.(name))()]).finally(() => clearTimeout(timer));
    return typeof source === 'string' ? { name, source } : { name };
  }

  if (!contract.libraries && !contract.loadsModules) return;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const missing = await project.missingImports();
    if (missing.length === 0) return;
    await project.addImports(await Promise.all(missing.map((name) => supply(name).catch(() => ({ name })))));
  }
}
