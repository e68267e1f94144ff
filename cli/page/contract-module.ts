import { CONTRACT_PARTS, type Contract } from '../../core/contract.ts';

/** With this in its id, a module may give a `SplitContract`. Only the IDE can use one. */
export const SITE_QUERY = '?contract&site';

/** Below this many characters, more requests would cost more than they save. */
const LARGE = 500_000;

/** Adds a file to the bundle, and gives the code for its URL. */
type Emit = (name: string, source: string) => string;

// In an object literal, a key `__proto__` would not be data.
const parsed = (json: string): string => `JSON.parse(${JSON.stringify(json)})`;

/** The code of a module that gives a contract. With `emit`, a large one is split. */
export function contractModule(contract: Contract, emit?: Emit): string {
  const json = JSON.stringify(contract);
  if (!emit || json.length < LARGE) return `export default ${parsed(json)};`;
  const { declarations, types, schemas, ...outline } = contract;
  const urls = CONTRACT_PARTS.map((part) => `${part}: ${emit(`${part}.json`, JSON.stringify(contract[part]))}`);
  return `const urls = { ${urls.join(', ')} };
    const fetchPart = async (part) => (await fetch(urls[part])).json();
    export default { ...${parsed(JSON.stringify(outline))}, fetchPart };`;
}
