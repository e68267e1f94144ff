import { CONTRACT_PARTS, type Contract, LIBRARY_PARTS, withoutParts } from '../../core/contract.ts';

/** With this in its id, a module may give a `SplitContract`. Only the IDE can use one. */
export const SITE_QUERY = '?contract&site';

/** Below this many characters, more requests would cost more than they save. */
const LARGE = 500_000;

/** Adds a file to the bundle, and gives the code for its URL. */
type Emit = (name: string, source: string) => string;

// In an object literal, a key `__proto__` would not be data.
const parsed = (json: string): string => `JSON.parse(${JSON.stringify(json)})`;

/** The code of a module that gives a contract. With `emit`, its libraries' parts are files, as is the bulk of a large site's. */
export function contractModule(contract: Contract, emit: Emit | undefined, isSite: boolean): string {
  if (!emit) return `export default ${parsed(JSON.stringify(contract))};`;
  const split = (outline: object, prefix: string, parts: [string, unknown][]): string => {
    const urls = parts.map(([part, value]) => `${part}: ${emit(`${prefix}${part}.json`, JSON.stringify(value))}`);
    return `{ ...${parsed(JSON.stringify(outline))}, fetchPart: fetcher({ ${urls.join(', ')} }) }`;
  };
  const { libraries, ...own } = contract;
  const { declarations, types, schemas, ...outline } = own;
  const json = JSON.stringify(own);
  const isLarge = isSite && json.length >= LARGE;
  const start = isLarge
    ? split(
        outline,
        '',
        CONTRACT_PARTS.map((part) => [part, contract[part]]),
      )
    : parsed(json);
  const lazy = libraries?.map((library) =>
    split(
      withoutParts(library),
      `${library.name.replace(/\W/g, '-')}-`,
      LIBRARY_PARTS.map((part) => [part, library[part]]),
    ),
  );
  return `const fetcher = (urls) => async (part) => (await fetch(urls[part])).json();
    export default ${lazy ? `{ ...${start}, libraries: [${lazy.join(', ')}] }` : start};`;
}
