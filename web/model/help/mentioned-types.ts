import { type Contract, type TypeContract, typeText } from '../../../core/contract.ts';

/** One method of a large client leads to thousands. */
const MOST_TYPES = 30;
/** A comment, a string, or else a name, which alone is captured. */
const TOKEN = /\/\*.*?\*\/|\/\/[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|([\p{ID_Continue}$]+)/gsu;

/** The named types in a signature, then those that they mention in turn. */
export function mentionedTypes(signature: string, contract: Pick<Contract, 'types' | 'declarations'>): TypeContract[] {
  const byName = new Map(contract.types.map((type) => [type.name, type]));
  const found = new Set<TypeContract>();

  function addFrom(code: string): void {
    for (const [, name = ''] of code.matchAll(TOKEN)) {
      if (found.size === MOST_TYPES) return;
      const type = byName.get(name);
      if (type) found.add(type);
    }
  }

  addFrom(signature);
  for (const type of found) addFrom(typeText(contract, type));
  return [...found];
}
