import type { Node } from '@babel/types';
import { forEachChild, parseScript } from '../../sandbox/compiler.ts';
import { Source } from '../../sandbox/source.ts';

/** A specifier, or as much of a computed one's start as is written out. */
export interface Specifier {
  start: string;
  isWhole: boolean;
}

/** Everything that a file imports: values, types, and by `import()`. */
export function findImports(file: string, text: string): Specifier[] {
  if (file.endsWith('.json')) return [];
  const found: Specifier[] = [];
  const visit = (node: Node): void => {
    const source = node.type === 'TSImportType' ? node.argument : 'source' in node && node.source;
    if (source) found.push(specifierOf(source));
    forEachChild(node, visit);
  };
  try {
    visit(parseScript(new Source(file, text)));
    return found;
  } catch {
    // Otherwise one syntax error would make `check` report each of the file's imports as missing too.
    const written = text.matchAll(/\b(?:from|import)[\s(]*['"]([^'"\n]+)/g);
    return [...written].map(([, start = '']) => ({ start, isWhole: true }));
  }
}

function specifierOf(node: Node): Specifier {
  if (node.type === 'StringLiteral') return { start: node.value, isWhole: true };
  if (node.type === 'TemplateLiteral') {
    return { start: node.quasis[0]?.value.cooked ?? '', isWhole: node.expressions.length === 0 };
  }
  return { start: node.type === 'BinaryExpression' ? specifierOf(node.left).start : '', isWhole: false };
}
