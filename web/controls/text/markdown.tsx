import './markdown.css';
import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import { type ComponentChildren, h, type VNode } from 'preact';
import { CodeBlock } from './code.tsx';

/** Markdown from anyone. It is built as elements, never as HTML, so markup stays text and nothing is fetched. */
export function Markdown({ text }: { text: string }): VNode {
  return <div class="markdown">{renderText(text)}</div>;
}

function renderText(text: string): ComponentChildren {
  try {
    return renderAll(Lexer.lex(text));
  } catch {
    // Thousands of nested quotes or lists overflow the stack.
    return <p>{text}</p>;
  }
}

function renderAll(tokens: Token[]): ComponentChildren[] {
  return (tokens as MarkedToken[]).map(renderToken);
}

function renderToken(token: MarkedToken): ComponentChildren {
  switch (token.type) {
    case 'space':
    case 'def':
      return null;
    case 'paragraph':
      return <p>{renderAll(token.tokens)}</p>;
    case 'heading':
      return <h4 data-depth={token.depth}>{renderAll(token.tokens)}</h4>;
    case 'strong':
    case 'em':
    case 'del':
    case 'blockquote':
      return h(token.type, null, renderAll(token.tokens));
    case 'br':
    case 'hr':
      return h(token.type, null);
    case 'code':
      return <CodeBlock text={token.text} />;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'list': {
      const items = token.items.map((item) => <li>{renderAll(item.tokens)}</li>);
      return token.ordered ? <ol start={token.start || 1}>{items}</ol> : <ul>{items}</ul>;
    }
    case 'table':
      return renderTable(token);
    case 'link':
      if (!/^(https?|mailto):/i.test(token.href)) return renderAll(token.tokens);
      return (
        <a href={token.href} target="_blank" rel="noopener noreferrer">
          {renderAll(token.tokens)}
        </a>
      );
    case 'text':
      return token.tokens ? renderAll(token.tokens) : token.text;
    case 'checkbox':
      return token.checked ? '☑ ' : '☐ ';
    case 'image':
    case 'escape':
      return token.text;
    default:
      return token.raw;
  }
}

function renderTable({ header, rows }: Tokens.Table): VNode {
  const renderRow = (cells: Tokens.TableCell[]): VNode => (
    <tr>
      {cells.map((cell) => h(cell.header ? 'th' : 'td', { style: { textAlign: cell.align } }, renderAll(cell.tokens)))}
    </tr>
  );
  return (
    <table>
      <thead>{renderRow(header)}</thead>
      <tbody>{rows.map(renderRow)}</tbody>
    </table>
  );
}
