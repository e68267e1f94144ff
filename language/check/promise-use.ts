import type TS from 'typescript';
import type { Compiler } from '../extract/compiler.ts';
import { streamItem } from '../extract/streams.ts';
import { alternatives, methodName } from './nodes.ts';
import { DECLARATIONS_FOLDER, isIn } from './paths.ts';

/** `tested` asks only whether there is something; `looped` is a promise that `forEach` is given and ignores. */
export type Misuse = 'value' | 'tested' | 'dropped' | 'looped';

export const PROMISE_METHODS = new Set(['then', 'catch', 'finally']);

/** These take anything, but can make nothing of a promise. */
const READERS = /^(String|Number|Boolean|JSON\.stringify|Array\.(from|isArray)|Object\.(keys|values|entries))$/;

export function isPromise(type: TS.Type): boolean {
  return alternatives(type).every((one) => one.getProperty('then') && one.getProperty('catch'));
}

/** The expression with all around it that passes its value on unchanged. */
export function carrier(ts: typeof TS, node: TS.Node): TS.Node {
  const { parent } = node;
  const passes =
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition !== node) ||
    (ts.isBinaryExpression(parent) && parent.right === node && /^(&&|\|\||\?\?)$/.test(parent.operatorToken.getText()));
  return passes ? carrier(ts, parent) : node;
}

/** How a promise is misused where it stands, if it is. */
export function misuseOf(compiler: Compiler, promise: TS.Expression): Misuse | undefined {
  const { ts, checker } = compiler;
  const node = carrier(ts, promise);
  const { parent } = node;
  const isUnhandledCall = ts.isCallExpression(promise) && !PROMISE_METHODS.has(methodName(ts, promise));
  if (ts.isExpressionStatement(parent)) return isUnhandledCall ? 'dropped' : undefined;
  if (ts.isArrowFunction(parent) || ts.isReturnStatement(parent)) {
    const call = ts.findAncestor(parent, ts.isFunctionLike)?.parent;
    const method = call ? methodName(ts, call) : '';
    if (method === 'forEach') return isUnhandledCall ? 'looped' : undefined;
    return /^(filter|find(Last)?(Index)?|some|every|sort|toSorted)$/.test(method) ? 'value' : undefined;
  }
  if (ts.isPropertyAccessExpression(parent)) {
    // A live query builder has methods of its own beside `then`.
    const member = checker.getSymbolAtLocation(parent.name)?.valueDeclaration;
    return PROMISE_METHODS.has(parent.name.text) || isIn(DECLARATIONS_FOLDER, member) ? undefined : 'value';
  }
  const isIterated = ts.isForOfStatement(parent) && parent.awaitModifier;
  if (isIterated && streamItem(compiler, checker.getTypeAtLocation(promise))) return undefined;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    if (/^(&&|\|\||\?\?|[=!]==?)$/.test(operator)) return 'tested';
    if (!/^(=|,|instanceof|&&=|\|\|=|\?\?=)$/.test(operator)) return 'value';
    if (parent.left === node) return undefined;
  }
  if (ts.isPrefixUnaryExpression(parent))
    return parent.operator === ts.SyntaxKind.ExclamationToken ? 'tested' : 'value';
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent)) return 'tested';
  if (ts.isConditionalExpression(parent) || (ts.isForStatement(parent) && parent.condition === node)) return 'tested';
  if (ts.isVariableDeclaration(parent) && !ts.isIdentifier(parent.name)) return 'value';
  if (ts.isAwaitExpression(parent)) return undefined;
  const readers = [
    ts.isElementAccessExpression,
    ts.isTemplateSpan,
    ts.isForOfStatement,
    ts.isForInStatement,
    ts.isSwitchStatement,
    ts.isSpreadElement,
    ts.isSpreadAssignment,
  ];
  const isRead = readers.some((is) => is(parent));
  return isRead || isPassedToReader(compiler, node) || isUnwanted(compiler, promise) ? 'value' : undefined;
}

/** Whether it is an argument, or part of one, to a service, a built-in or one of `READERS`. */
function isPassedToReader(compiler: Compiler, { parent }: TS.Node): boolean {
  const { ts, checker } = compiler;
  if (ts.isObjectLiteralElement(parent) || ts.isObjectLiteralExpression(parent) || ts.isArrayLiteralExpression(parent))
    return isPassedToReader(compiler, parent);
  if (!ts.isCallExpression(parent)) return false;
  const signatures = checker.getTypeAtLocation(parent.expression).getCallSignatures();
  return READERS.test(parent.expression.getText()) || isIn(DECLARATIONS_FOLDER, signatures[0]?.declaration);
}

/** Whether the place has a type that the answer would fit, and the promise does not. */
function isUnwanted({ checker }: Compiler, promise: TS.Expression): boolean {
  const wanted = checker.getContextualType(promise);
  const type = checker.getTypeAtLocation(promise);
  if (!wanted || checker.isTypeAssignableTo(type, wanted)) return false;
  return checker.isTypeAssignableTo(checker.getAwaitedType(type) ?? type, wanted);
}
