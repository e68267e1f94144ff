import type { Outline } from '../../../model/backend/split-contract.ts';
import type { Suggestion } from '../../../model/view/editor.ts';
import type { Ask } from './typescript.ts';

/** The names that may follow the start of an expression, the likeliest first. */
export async function suggest(ask: Ask, { services }: Outline, text: string): Promise<Suggestion[]> {
  // An expression has the services even where scripts must import them.
  const lead = `import { ${services.map(({ name }) => name).join()} } from 'kernel';(`;
  const found = await ask('completions', await ask('setScratch', lead + text), lead.length + text.length);
  const word = /[\p{ID_Continue}$]*$/u.exec(text)?.index ?? text.length;
  const follows = (start: number): boolean => start < text.length || text.endsWith('.');
  return (found?.entries ?? [])
    .toSorted((one, other) => one.sortText.localeCompare(other.sortText))
    .flatMap(({ name, kind, replacementSpan }) => {
      const start = replacementSpan
        ? replacementSpan.start - lead.length
        : kind === 'string'
          ? choiceStart(text)
          : word;
      const fits = name.toLowerCase().startsWith(text.slice(start).toLowerCase());
      return fits && kind !== 'warning' && (kind === 'string' || follows(start)) ? { name, start } : [];
    });
}

const choiceStart = (text: string): number => /[^'"`]*$/.exec(text)?.index ?? text.length;
