import type { Docs, MemberContract, ServiceContract } from '../../../core/contract.ts';
import { GLOBALS } from '../../../language/declarations.ts';

/**
 * A doc comment, then a method. The files are our own and keep to this layout, so Help need not wait for a parser.
 * A test compares the result with TypeScript's reading.
 */
const METHOD = /^ {2}\/\*\*(.*?)\*\/\n(?: {2}\/\/[^\n]*\n)? {2}(\w+)(.*?);$/gms;

/** `input`, `output` and `console`, read from their declarations and described as services are. */
export const BUILT_INS: ServiceContract[] = ['input', 'output', 'console'].map((name) => {
  const source = GLOBALS[`${name}.d.ts`] ?? '';
  const members = [...source.matchAll(METHOD)].map(
    ([, comment = '', name = '', text = '']): MemberContract => ({
      name,
      effect: 'readonly',
      mode: 'sync',
      signatures: [
        { text: text.replaceAll('\n  ', '\n'), docs: readDocs(comment), parameters: [], returns: { kind: 'any' } },
      ],
    }),
  );
  return { name, docs: readDocs(/\/\*\*(.*?)\*\//s.exec(source)?.[1] ?? ''), members };
});

function readDocs(comment: string): Docs {
  const [summary = '', ...examples] = comment
    .replace(/^ *\* ?/gm, '')
    .split('@example')
    .map((part) => part.trim());
  return { summary, examples };
}
