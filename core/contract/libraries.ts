import type { Contract, LibraryContract, LibraryParts } from './contract.ts';

export const LIBRARY_PARTS = ['exports', 'code', 'types', 'docs'] as const;

export type LibraryPart = (typeof LIBRARY_PARTS)[number];

/** Starts a module that has one re-export on each line, of which a run may leave out those that it does not import. */
export const INDEX_MARK = '// kernelpad:index\n';

/** Whether a specifier is a package's name, or a subpath of it. */
export const isInPackage = (specifier: string, name: string): boolean => `${specifier}/`.startsWith(`${name}/`);

export function libraryOf(
  contract: Pick<Contract, 'libraries'> | undefined,
  specifier: string,
): LibraryContract | undefined {
  return contract?.libraries?.find(({ name }) => isInPackage(specifier, name));
}

/** What to say of an import that leads nowhere, after "Cannot import …: ". */
export function whyNoLibrary(specifier: string, offered: readonly string[]): string {
  const owner = offered.find((name) => isInPackage(specifier, name));
  if (owner) return `${owner} has no module of that name that scripts can use.`;
  return `there is no library of that name.${offered.length > 0 ? ` This application offers ${offered.join(', ')}.` : ''}`;
}

export function withoutParts({ exports, code, types, docs, fetchPart, ...outline }: LibraryContract): LibraryContract {
  return outline;
}

const fetched = new WeakMap<LibraryContract, Partial<Record<LibraryPart, Promise<unknown>>>>();

/** A part that the library holds, or else fetches, once. */
export async function libraryPart<Part extends LibraryPart>(
  library: LibraryContract,
  part: Part,
): Promise<LibraryParts[Part]> {
  if (library[part]) return library[part] as LibraryParts[Part];
  if (!library.fetchPart) throw new Error(`This copy of the contract lacks the ${part} of ${library.name}.`);
  const parts = fetched.get(library) ?? {};
  fetched.set(library, parts);
  parts[part] ??= library.fetchPart(part).catch((cause: unknown) => {
    // The network may be back by the next try.
    delete parts[part];
    throw new Error(`The ${part} of ${library.name} could not be loaded. Reload the page to try again.`, { cause });
  });
  return parts[part] as Promise<LibraryParts[Part]>;
}
