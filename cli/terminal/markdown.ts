import { lexer, type MarkedToken, type Token } from 'marked';
import { widthOf } from '../../sandbox/words.ts';
import { gridText } from './table.ts';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'", nbsp: '\u00a0' };

/** Markdown as plain text that keeps its structure and the addresses of its links. */
export const markdownText = (markdown: string): string => blocks(lexer(markdown), '\n\n');

const blocks = (tokens: Token[], between: string): string =>
  (tokens as MarkedToken[]).map(textOf).filter(Boolean).join(between);

const inline = (tokens: Token[]): string => blocks(tokens, '');

function textOf(token: MarkedToken): string {
  switch (token.type) {
    case 'space':
    case 'def':
    case 'checkbox':
      return '';
    case 'heading': {
      const text = inline(token.tokens);
      return `${text}\n${(token.depth === 1 ? '═' : '─').repeat(widthOf(text))}`;
    }
    case 'hr':
      return '─'.repeat(40);
    case 'br':
      return '\n';
    case 'code':
      return token.text.replace(/^/gm, '    ');
    case 'blockquote':
      return blocks(token.tokens, '\n\n').replace(/^/gm, '│ ');
    case 'list':
      return token.items
        .map(({ tokens, task, checked }, at) => {
          const mark = token.ordered ? `${Number(token.start) + at}. ` : '• ';
          const box = task ? `[${checked ? 'x' : ' '}] ` : '';
          return mark + box + blocks(tokens, '\n').replaceAll('\n', `\n${' '.repeat(mark.length)}`);
        })
        .join('\n');
    case 'table': {
      const [head = [], ...body] = [token.header, ...token.rows].map((row) => row.map(({ tokens }) => inline(tokens)));
      const alignRight = token.align.map((side) => side === 'right');
      return gridText(head, body, alignRight);
    }
    case 'link':
    case 'image':
      return token.text === token.href ? token.href : `${inline(token.tokens)} (${token.href})`;
    case 'del':
      return `~~${inline(token.tokens)}~~`;
    case 'text':
      return token.tokens ? inline(token.tokens) : token.text.replace(/&(#?\w+);/g, (all, name) => entity(name) ?? all);
    default:
      return 'tokens' in token ? inline(token.tokens) : token.text;
  }
}

const entity = (name: string): string | undefined => (Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : undefined);
