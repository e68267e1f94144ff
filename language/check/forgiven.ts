import type TS from 'typescript';
import type { Compiler } from '../extract/compiler.ts';
import { alternatives, descendants, nodeAt } from './nodes.ts';
import { isInScripts } from './paths.ts';
import { passesAsWritten } from './widened.ts';

type Rule = (compiler: Compiler, node: TS.Node) => boolean;

/** By TypeScript's error code. */
const RULES: Record<number, Rule> = {
  2322: (compiler, node) => changesUntypedVariable(compiler, node) || passesAsWritten(compiler, node),
  2339: mayHaveMember,
  2345: (compiler, node) => isConverted(compiler, node) || passesAsWritten(compiler, node),
  2362: isDate,
  2363: isDate,
  2551: mayHaveMember,
  2554: omitsUntypedArguments,
  2769: passesAsWritten,
  // `new Promise((resolve) => resolve())`, in TypeScript and in JavaScript.
  2794: () => true,
  2810: () => true,
};

/** Whether TypeScript objects to JavaScript that works, and only for want of an annotation. */
export function isForgiven(compiler: Compiler, source: TS.SourceFile, diagnostic: TS.Diagnostic): boolean {
  const { ts, checker } = compiler;
  const node = nodeAt(source, diagnostic.start ?? 0, diagnostic.length ?? 0);
  // What TypeScript could not infer is `unknown`, of which it allows no use at all.
  const isUnknown = (value: TS.Node): boolean =>
    ts.isExpression(value) && /^unknown(\[\])?$/.test(checker.typeToString(checker.getTypeAtLocation(value)));
  const values = ts.isBinaryExpression(node) ? [node.left, node.right] : [ownerOf(ts, node) ?? node];
  return values.some(isUnknown) || (RULES[diagnostic.code]?.(compiler, node) ?? false);
}

function ownerOf(ts: typeof TS, name: TS.Node): TS.Expression | undefined {
  const { parent } = name;
  return parent && ts.isPropertyAccessExpression(parent) && parent.name === name ? parent.expression : undefined;
}

/** An object that the script made may gain members. One that a service gave has only those declared. */
function mayHaveMember({ ts, checker }: Compiler, node: TS.Node): boolean {
  const owner = ts.isBindingElement(node.parent) ? node.parent.parent : ownerOf(ts, node);
  if (!owner) return false;
  const name = node.getText();
  const isAssigned = (other: TS.Node): boolean =>
    ts.isBinaryExpression(other) &&
    other.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    other.operatorToken.kind <= ts.SyntaxKind.LastAssignment &&
    ts.isPropertyAccessExpression(other.left) &&
    other.left.name.text === name;
  return alternatives(checker.getTypeAtLocation(owner)).some((type) => {
    if (checker.getApparentType(type).getProperty(name)) return true;
    const made = type.getSymbol()?.valueDeclaration;
    if (!made || !isInScripts(made)) return false;
    if (ts.isObjectLiteralExpression(made) && made.properties.length === 0) return true;
    return [...new Set([made.getSourceFile(), node.getSourceFile()])].flatMap(descendants).some(isAssigned);
  });
}

function isDate({ checker }: Compiler, node: TS.Node): boolean {
  return checker.getTypeAtLocation(node).getSymbol()?.name === 'Date';
}

/** As in `total = total.toFixed(2)`. */
function changesUntypedVariable({ ts, checker }: Compiler, node: TS.Node): boolean {
  if (!ts.isIdentifier(node) || !ts.isBinaryExpression(node.parent) || node.parent.left !== node) return false;
  const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration;
  return declaration !== undefined && ts.isVariableDeclaration(declaration) && !declaration.type;
}

/** These functions are declared for one type, but convert any. */
function isConverted({ ts }: Compiler, { parent }: TS.Node): boolean {
  return ts.isCallExpression(parent) && /^(isNaN|isFinite|parseInt|parseFloat)$/.test(parent.expression.getText());
}

function omitsUntypedArguments({ ts, checker }: Compiler, node: TS.Node): boolean {
  const call = ts.findAncestor(node, ts.isCallOrNewExpression);
  const declaration = call && checker.getResolvedSignature(call)?.getDeclaration();
  if (!declaration || !isInScripts(declaration)) return false;
  const omitted = declaration.parameters.slice(call.arguments?.length);
  return omitted.length > 0 && omitted.every(({ type }) => !type);
}
