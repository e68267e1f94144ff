import type TS from 'typescript';

/** The node and all that it holds, in the order of the text. A long chain of `+` would overflow a recursion. */
export function descendants(root: TS.Node): TS.Node[] {
  const found: TS.Node[] = [];
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    found.push(node);
    const children: TS.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) waiting.push(child);
  }
  return found;
}

/** The smallest node that covers a span. */
export function nodeAt(source: TS.SourceFile, start: number, length: number): TS.Node {
  const covering = (child: TS.Node): TS.Node | undefined =>
    child.end >= start + length && child.getStart() <= start ? child : undefined;
  let node: TS.Node = source;
  for (let child = node.forEachChild(covering); child; child = node.forEachChild(covering)) node = child;
  return node;
}

export { alternatives } from '../extract/compiler.ts';

/** The `name` of `something.name(…)`. */
export function methodName(ts: typeof TS, node: TS.Node): string {
  return ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) ? node.expression.name.text : '';
}
