import { type Contract, type TypeContract, typeText } from '../../../core/contract.ts';
import { highlight } from '../text/highlight.ts';

/** The named types in a signature, then those that they mention in turn. */
export function mentionedTypes(signature: string, contract: Contract): TypeContract[] {
  const byName = new Map(contract.types.map((type) => [type.name, type]));
  const mentionedIn = (code: string): TypeContract[] =>
    highlight(code)
      .filter(({ kind }) => kind !== 'comment' && kind !== 'string')
      .flatMap(({ text }) => text.split(/[^\p{ID_Continue}$]+/u))
      .flatMap((word) => byName.get(word) ?? []);
  const found = new Set(mentionedIn(signature));
  for (const type of found) for (const next of mentionedIn(typeText(contract, type))) found.add(next);
  return [...found];
}
