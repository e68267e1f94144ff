import type TS from 'typescript';
import type { Compiler } from '../extract/compiler.ts';
import { alternatives } from './nodes.ts';

/** Variables that refer to each other must not be followed for ever. */
const DEEPEST = 8;

/**
 * In `const style = { month: 'long' }`, TypeScript takes `month` for any text, and so refuses it where only some are
 * allowed. This says whether the call around a node would pass with such values written in place.
 */
export function passesAsWritten(compiler: Compiler, node: TS.Node): boolean {
  const { ts, checker } = compiler;
  const call = ts.findAncestor(node.parent, (one) => ts.isCallOrNewExpression(one) || (ts.isStatement(one) && 'quit'));
  if (!call || !ts.isCallOrNewExpression(call)) return false;
  const given = call.arguments ?? [];
  const callee = checker.getTypeAtLocation(call.expression);
  const signatures = ts.isNewExpression(call) ? callee.getConstructSignatures() : callee.getCallSignatures();
  // A callback's own mistakes are not the call's.
  if (given.some((one) => ts.isFunctionLike(one) && one.pos <= node.pos && node.end <= one.end)) return false;
  return signatures.some(({ parameters }) => {
    const isOptional = ({ valueDeclaration: declared }: TS.Symbol): boolean =>
      declared !== undefined && ts.isParameter(declared) && checker.isOptionalParameter(declared);
    const fitsParameter = (one: TS.Expression, index: number): boolean =>
      index < parameters.length && fits(compiler, one, checker.getTypeOfSymbol(parameters[index] as TS.Symbol), 0);
    return parameters.slice(given.length).every(isOptional) && given.every(fitsParameter);
  });
}

/** `depth` counts the variables that were followed. */
function fits(compiler: Compiler, value: TS.Expression, wanted: TS.Type, depth: number): boolean {
  const { ts, checker } = compiler;
  const fitsPart = (part: TS.Expression, type: TS.Type | undefined): boolean =>
    type !== undefined && fits(compiler, part, type, depth);
  if (ts.isObjectLiteralExpression(value) && value.properties.length > 0) {
    const { properties } = value;
    const names = properties.map(({ name }) => (name && 'text' in name ? name.text : ''));
    const fitsObject = (type: TS.Type): boolean =>
      type.getProperties().every(({ name, flags }) => flags & ts.SymbolFlags.Optional || names.includes(name)) &&
      properties.every((property, index) => {
        const field = type.getProperty(names[index] as string);
        const part = ts.isPropertyAssignment(property) ? property.initializer : property.name;
        const fieldType = field ? checker.getTypeOfSymbol(field) : type.getStringIndexType();
        return part !== undefined && fitsPart(part as TS.Expression, fieldType);
      });
    return wanted.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) ? true : alternatives(wanted).some(fitsObject);
  }
  if (checker.isTypeAssignableTo(checker.getTypeAtLocation(value), wanted)) return true;
  if (ts.isConditionalExpression(value)) return fitsPart(value.whenTrue, wanted) && fitsPart(value.whenFalse, wanted);
  if (ts.isArrayLiteralExpression(value)) {
    const lists = alternatives(wanted).filter((type) => checker.isArrayType(type));
    return lists.some((list) => value.elements.every((item) => fitsPart(item, list.getNumberIndexType())));
  }
  const written = depth < DEEPEST ? writtenValue(compiler, value) : undefined;
  return written !== undefined && fits(compiler, written, wanted, depth + 1);
}

/** What a variable without a type, or a field of one, was first given. */
function writtenValue({ ts, checker }: Compiler, value: TS.Expression): TS.Expression | undefined {
  const named = ts.isShorthandPropertyAssignment(value.parent)
    ? checker.getShorthandAssignmentValueSymbol(value.parent)
    : checker.getSymbolAtLocation(value);
  const declared = (named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named)
    ?.valueDeclaration;
  if (!declared) return undefined;
  const isUntyped = ts.isPropertyAssignment(declared) || (ts.isVariableDeclaration(declared) && !declared.type);
  return isUntyped ? declared.initializer : undefined;
}
