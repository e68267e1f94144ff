import type TS from 'typescript';
import type { Compiler } from '../extract/compiler.ts';
import { addAwait } from './add-await.ts';
import { descendants, methodName } from './nodes.ts';
import type { Finding, Fix } from './problem.ts';
import { carrier, isPromise, type Misuse, misuseOf, PROMISE_METHODS } from './promise-use.ts';

export interface MissingAwait {
  node: TS.Node;
  message: string;
  fix?: Fix;
  /** Whether an error of TypeScript's is only its own way of saying this. */
  explains(error: Pick<Finding, 'start' | 'length' | 'message'>): boolean;
}

const USE_A_LOOP = 'Use a for…of loop, with await inside it.';

export function missingAwaits(compiler: Compiler, source: TS.SourceFile): MissingAwait[] {
  const { ts, checker } = compiler;
  const nodes = descendants(source);
  const promises = nodes.filter(
    (node): node is TS.Expression => isValue(ts, node) && isPromise(checker.getTypeAtLocation(node)),
  );
  const declarationOf = (node: TS.Node): TS.Declaration | undefined =>
    (ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node)
    )?.valueDeclaration;
  // These variables are meant to hold a promise, so awaiting where they are declared would break them.
  const chained = new Set(
    promises
      .filter(({ parent }) => ts.isPropertyAccessExpression(parent) && PROMISE_METHODS.has(parent.name.text))
      .map(declarationOf),
  );

  const culprits = new Map<TS.Node, { misuse: Misuse; uses: TS.Node[] }>();
  for (const promise of promises) {
    const misuse = misuseOf(compiler, promise);
    if (!misuse) continue;
    const declaration = ts.isIdentifier(promise) ? declarationOf(promise) : undefined;
    const origin = declaration && !chained.has(declaration) ? originOf(ts, declaration, source) : undefined;
    // `if (pending)` may well ask whether a promise has been stored yet.
    if (misuse === 'tested' && !origin && !ts.isCallExpression(promise)) continue;
    const node = origin ?? promise;
    culprits.set(node, { misuse, uses: [...(culprits.get(node)?.uses ?? []), promise] });
  }

  const found = [...culprits].map(([node, { misuse, uses }]): MissingAwait => {
    const fix = misuse === 'looped' ? undefined : addAwait(compiler, node);
    const explains: MissingAwait['explains'] = (error) => uses.some((use) => isAbout(ts, use, error));
    return { node, fix, explains, message: wording(ts, node, misuse, fix !== undefined) };
  });
  return [...found, ...nodes.flatMap((node) => asyncForEach(ts, node))];
}

function isValue(ts: typeof TS, node: TS.Node): boolean {
  if (ts.isCallExpression(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
    return true;
  if (!ts.isIdentifier(node)) return false;
  const { name, propertyName } = node.parent as { name?: TS.Node; propertyName?: TS.Node };
  return ts.isShorthandPropertyAssignment(node.parent) || (name !== node && propertyName !== node);
}

/** The call in `const order = orders.find(1)`, where one `await` mends every use of `order`. */
function originOf(ts: typeof TS, declaration: TS.Declaration, source: TS.SourceFile): TS.Node | undefined {
  if (!ts.isVariableDeclaration(declaration) || declaration.type || declaration.getSourceFile() !== source) return;
  const { initializer } = declaration;
  return initializer && ts.isCallExpression(initializer) ? initializer : undefined;
}

function isAbout(ts: typeof TS, use: TS.Node, error: Parameters<MissingAwait['explains']>[0]): boolean {
  const operand = carrier(ts, use);
  if (error.start === operand.getStart() && error.length === operand.getWidth()) return true;
  const whole = ts.findAncestor(use, ts.isStatement) ?? use;
  return error.message.includes('Promise<') && error.start >= whole.getStart() && error.start < whole.end;
}

function wording(ts: typeof TS, node: TS.Node, misuse: Misuse, fixable: boolean): string {
  const written = (ts.isCallExpression(node) ? node.expression : node).getText();
  const name = /^[\p{ID_Continue}$.]{1,60}$/u.test(written) ? written : 'This';
  if (misuse === 'looped') return `${name} takes time, and forEach does not wait for it. ${USE_A_LOOP}`;
  const fault =
    misuse === 'dropped'
      ? `${name} takes time, and the script goes on without waiting for it.`
      : `${name} ${ts.isCallExpression(node) ? 'gives' : 'is'} a promise of an answer, not the answer itself.`;
  const remedy = fixable
    ? 'Add await before it.'
    : 'It needs await, which cannot be used here. Move it out of this function, for example into a for…of loop.';
  return `${fault} ${remedy}`;
}

function asyncForEach(ts: typeof TS, node: TS.Node): MissingAwait[] {
  if (node.kind !== ts.SyntaxKind.AsyncKeyword || methodName(ts, node.parent.parent) !== 'forEach') return [];
  return [{ node, message: `forEach does not wait for an async function. ${USE_A_LOOP}`, explains: () => false }];
}
