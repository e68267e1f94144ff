import { highlight } from '../text/highlight.ts';

const NAME = String.raw`[\p{ID_Start}_$#][\p{ID_Continue}$]*`;
const INDEX = String.raw`\[(?:[\p{ID_Continue}$.]+|'[^'\n]*'|"[^"\n]*")\]`;
const PATH_AT_END = new RegExp(
  String.raw`(?<![\p{ID_Continue}$#]|[^.]\.)(?:${NAME}(?:${INDEX})*!?\??\.)*${NAME}$`,
  'u',
);

/** The variable, or path such as `order.lines[0].sku`, whose last name ends at `end`. It never holds a call. */
export function expressionAt(code: string, end: number): string | undefined {
  const before = code.slice(0, end);
  const token = highlight(before).at(-1);
  const isInTemplateGap = token?.kind === 'string' && /^`.*\$\{[^}]*$/s.test(token.text);
  if (token?.kind && token.kind !== 'type' && token.text !== 'this' && !isInTemplateGap) return undefined;
  if (code[end] === '(') return undefined;
  return PATH_AT_END.exec(before.slice(-200))?.[0].replaceAll('!.', '.').replaceAll('!?.', '?.');
}
