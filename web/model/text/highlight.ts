export const TOKEN_KINDS = ['comment', 'string', 'number', 'keyword', 'type'] as const;

export interface Token {
  kind?: (typeof TOKEN_KINDS)[number];
  text: string;
}

const KEYWORDS =
  'any as async await bigint boolean break case catch class const continue declare default delete do else enum export ' +
  'extends false finally for from function if import in instanceof interface keyof let never new null number of ' +
  'readonly return string switch this throw true try type typeof undefined unknown var void while yield';

/** One group for each of `TOKEN_KINDS`, then one for all else. */
const TOKEN = new RegExp(
  [
    /(\/\/.*|\/\*[\s\S]*?(?:\*\/|$))/.source,
    /('(?:\\.|[^'\\\n])*'?|"(?:\\.|[^"\\\n])*"?|`(?:\\[\s\S]|[^`\\])*`?)/.source,
    /(\d[\w.]*)/.source,
    `((?:${KEYWORDS.replaceAll(' ', '|')})(?![\\w$]))`,
    /([A-Z][\w$]*)/.source,
    /([\w$]+|[\s\S])/.source,
  ].join('|'),
  'g',
);

/** A rough split of TypeScript for colouring it without Monaco. The tokens always add up to the code. */
export function highlight(code: string): Token[] {
  const tokens: Token[] = [];
  for (const match of code.matchAll(TOKEN)) {
    const kind = TOKEN_KINDS.find((_, index) => match[index + 1] !== undefined);
    const last = tokens.at(-1);
    if (last && last.kind === kind) last.text += match[0];
    else tokens.push({ kind, text: match[0] });
  }
  return tokens;
}
