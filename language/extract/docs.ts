import type TS from 'typescript';
import type { Docs } from '../../core/contract.ts';
import type { Compiler } from './compiler.ts';

/** A JSDoc comment as it was written. */
export interface Comment {
  text: string;
  tags: { name: string; text: string }[];
}

export const NO_COMMENT: Comment = { text: '', tags: [] };

/** These say what the declaration itself says. */
const UNPRINTED_TAGS = new Set(['type', 'typedef', 'property', 'override', 'public', 'inheritdoc']);

const join = (parts: TS.SymbolDisplayPart[] = []): string =>
  parts
    .map((part) => part.text)
    .join('')
    .replaceAll('\r\n', '\n')
    .trim();

/** Reads a comment, which is inherited when there is none, as it is in an editor. */
export function readComment(compiler: Compiler, owner: TS.Symbol | TS.Signature | undefined): Comment {
  if (!owner) return NO_COMMENT;
  const node = 'parameters' in owner ? owner.declaration : owner.declarations?.length === 1 && owner.declarations[0];
  return (
    (node && readInlineComment(compiler, node)) || {
      text: join(owner.getDocumentationComment(compiler.checker)),
      tags: owner.getJsDocTags(compiler.checker).map((tag) => ({ name: tag.name, text: join(tag.text) })),
    }
  );
}

/**
 * TypeScript ignores a comment that starts on the line of the token before it, as in an object written on one line.
 * An `@internal` there must still hide its member.
 */
export function readInlineComment({ ts }: Compiler, node: TS.Node): Comment | undefined {
  const source = node.getSourceFile()?.text;
  const range = source && node.pos > 0 && ts.getTrailingCommentRanges(source, node.pos)?.at(-1);
  if (!range || !/^[ \t]*$/.test(source.slice(range.end, node.getStart()))) return undefined;
  const alone = `${source.slice(range.pos, range.end)}\nfunction f() {}`;
  const [statement] = ts.createSourceFile('comment.ts', alone, ts.ScriptTarget.Latest, true).statements;
  const doc = statement && ts.getJSDocCommentsAndTags(statement).find(ts.isJSDoc);
  if (!doc) return undefined;
  const tags = (doc.tags ?? []).map((tag) => {
    const parameter = ts.isJSDocParameterTag(tag) ? tag.name.getText() : '';
    return { name: tag.tagName.text, text: `${parameter} ${ts.getTextOfJSDocComment(tag.comment) ?? ''}`.trim() };
  });
  return { text: ts.getTextOfJSDocComment(doc.comment)?.trim() ?? '', tags };
}

export const isBlank = (comment: Comment): boolean => !comment.text && comment.tags.length === 0;

export const hasTag = (comment: Comment, name: string): boolean => comment.tags.some((tag) => tag.name === name);

export const isHidden = (comment: Comment): boolean =>
  ['internal', 'private', 'protected'].some((tag) => hasTag(comment, tag));

export function toDocs({ text, tags }: Comment): Docs {
  const all = (...names: string[]): string[] => tags.filter((tag) => names.includes(tag.name)).map((tag) => tag.text);
  const docs: Docs = { summary: toMarkdown([text, ...all('remarks')].join('\n\n').trim()) };
  const [returns] = all('returns', 'return');
  const [deprecated] = all('deprecated');
  const examples = all('example').map(toCode).filter(Boolean);
  if (returns) docs.returns = toMarkdown(returns);
  if (examples.length > 0) docs.examples = examples;
  if (deprecated !== undefined) docs.deprecated = toMarkdown(deprecated);
  return docs;
}

export function parameterDocs({ tags }: Comment, name: string): string | undefined {
  const tag = tags.find((each) => each.name === 'param' && each.text.split(/\s/, 1)[0] === name);
  return tag && toMarkdown(tag.text.slice(name.length).replace(/^\s*(-\s+)?/, ''));
}

function toMarkdown(text: string): string {
  return text.replace(/\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g, (_, target: string, label: string) =>
    /^https?:/.test(target) ? `[${label || target}](${target})` : label || `\`${target}\``,
  );
}

/** The Help panel inserts an example into a script, so fences and captions must go. */
function toCode(example: string): string {
  const fenced = /^[ \t]*```.*\n([\s\S]*?)\n\s*```/m.exec(example);
  return (fenced?.[1] ?? example.replace(/^<caption>.*?<\/caption>/, '')).trim();
}

/** The comment with a line break after it, or nothing. */
export function printComment({ text, tags }: Comment): string {
  const printed = tags
    .filter((tag) => !UNPRINTED_TAGS.has(tag.name.toLowerCase()))
    .map((tag) => `@${tag.name}${tag.name === 'example' ? '\n' : ' '}${tag.text}`.trim());
  const lines = [text, ...printed].filter(Boolean).join('\n').replaceAll('*/', '*\\/').split('\n');
  if (lines.length === 1) return lines[0] ? `/** ${lines[0]} */\n` : '';
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}
