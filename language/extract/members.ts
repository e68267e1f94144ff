import type TS from 'typescript';
import type { CallMode, Effect, MemberContract, Parameter, Signature } from '../../core/contract.ts';
import { type Compiler, isPlatform, type Problem } from './compiler.ts';
import { findUncrossable } from './crossing.ts';
import {
  type Comment,
  hasTag,
  isBlank,
  NO_COMMENT,
  parameterDocs,
  printComment,
  readComment,
  readInlineComment,
  toDocs,
} from './docs.ts';
import { memberName, parameterList } from './layout.ts';
import { unusedName } from './names.ts';
import type { SchemaBuilder } from './schemas.ts';
import type { TypePrinter } from './type-printer.ts';

/** The state of one extraction. */
export interface Extraction extends Compiler {
  printer: TypePrinter;
  schemas: SchemaBuilder;
  problems: Problem[];
}

export interface Method {
  service: string;
  /** Empty when the service is itself a function. */
  name: string;
  symbol: TS.Symbol;
  type: TS.Type;
  node: TS.Node;
}

interface Overload {
  signature: TS.Signature;
  comment: Comment;
  result: TS.Type;
  isAsync: boolean;
}

/** Describes a method, unless it is `@internal` or none of its overloads can cross. */
export function describeMethod(
  extraction: Extraction,
  method: Method,
): { member: MemberContract; declarations: string[] } | undefined {
  const shared = sharedComment(extraction, method);
  const overloads = method.type
    .getCallSignatures()
    .map((signature) => readOverload(extraction, method, signature))
    .filter((overload) => !hasTag(shared, 'internal') && !hasTag(overload.comment, 'internal'))
    .filter((overload) => canCross(extraction, method, overload));
  if (overloads.length === 0) return undefined;

  const tagged = (tag: string) => (overload: Overload) => hasTag(overload.comment, tag) || hasTag(shared, tag);
  // A call's overload is not known when its effect is judged, so the gravest one counts.
  const effects = overloads.map((each) => ['transactional', 'readonly'].find((tag) => tagged(tag)(each)));
  const effect: Effect = effects.includes(undefined)
    ? 'irreversible'
    : effects.includes('transactional')
      ? 'transactional'
      : 'readonly';
  let mode: CallMode = overloads.some((overload) => overload.isAsync) ? 'async' : 'sync';
  if (overloads.some(tagged('blocking'))) mode = 'blocking';

  const signatures = overloads.map((overload) => describeSignature(extraction, overload, mode));
  const name = method.name && memberName(method.name);
  return {
    member: { name: method.name, effect, mode, signatures },
    declarations: overloads.map(({ comment }, i) => `${printComment(comment)}${name}${signatures[i]?.text};`),
  };
}

/** The tags that hold for every overload: those on the implementation, its type alias, or the property that holds it. */
function sharedComment(compiler: Compiler, { symbol, type }: Method): Comment {
  const { ts } = compiler;
  const signatures = new Set<TS.Node | undefined>(type.getCallSignatures().map(({ declaration }) => declaration));
  const nodes = [
    ...(symbol.declarations ?? []),
    ...(type.getSymbol()?.declarations ?? []),
    ...(type.aliasSymbol?.declarations ?? []),
  ];
  const tagsOn = (node: TS.Node): Comment['tags'] =>
    readInlineComment(compiler, node)?.tags ??
    ts.getJSDocTags(node).map((tag) => ({ name: tag.tagName.text, text: '' }));
  return { text: '', tags: nodes.filter((node) => !signatures.has(node)).flatMap(tagsOn) };
}

function readOverload(compiler: Compiler, method: Method, signature: TS.Signature): Overload {
  const { checker } = compiler;
  const own = readComment(compiler, signature);
  const outer = readComment(compiler, method.symbol);
  const isOverloaded = method.type.getCallSignatures().length > 1;
  // An undocumented overload borrows the words of the others, but must not be hidden or made harmless by their tags.
  const comments = isOverloaded ? [own, { text: outer.text, tags: [] }] : [outer, own];
  const comment = comments.find((each) => !isBlank(each)) ?? NO_COMMENT;

  let result = signature.getReturnType();
  const isAsync = (result.isUnion() ? result.types : [result]).some((type) => {
    const then = type.getProperty('then');
    return then !== undefined && checker.getTypeOfSymbol(then).getCallSignatures().length > 0;
  });
  if (isAsync) {
    // `getAwaitedType` would turn `Promise<T>` into `Awaited<T>`.
    const isPromise = result.getSymbol()?.name === 'Promise' && isPlatform(compiler, result.symbol);
    const [promised] = isPromise ? checker.getTypeArguments(result as TS.TypeReference) : [];
    result = promised && !promised.getProperty('then') ? promised : (checker.getAwaitedType(result) ?? result);
  }
  return { signature, comment, result, isAsync };
}

function canCross(extraction: Extraction, method: Method, { signature, result }: Overload): boolean {
  const { checker, program } = extraction;
  const label = method.name ? `${method.service}.${method.name}` : method.service;
  const node = signature.declaration ?? method.node;
  const problems = [
    ...signature.parameters.flatMap((parameter) =>
      findUncrossable(extraction, checker.getTypeOfSymbol(parameter), {
        direction: 'argument',
        label,
        path: parameterName(parameter),
        node: parameter.valueDeclaration ?? node,
      }),
    ),
    ...findUncrossable(extraction, result, { direction: 'result', label, path: 'result', node }),
  ];
  // Nobody can tag a package's method, so it is left out rather than allowed to stop the build.
  const isForeign = program.isSourceFileFromExternalLibrary((method.symbol.declarations?.[0] ?? node).getSourceFile());
  for (const problem of problems) extraction.problems.push(isForeign ? { ...problem, severity: 'warning' } : problem);
  return problems.every(({ severity }) => severity === 'warning');
}

/** The checker calls a destructured parameter `__0`. */
const parameterName = ({ name }: TS.Symbol): string => (/^__\d+$/.test(name) ? 'options' : name);

function describeSignature(extraction: Extraction, overload: Overload, mode: CallMode): Signature {
  const { ts, checker, printer, schemas } = extraction;
  const { signature, comment, result } = overload;
  const parameters: Parameter[] = [];
  const printed: string[] = [];
  for (const symbol of signature.parameters) {
    const node =
      symbol.valueDeclaration && ts.isParameter(symbol.valueDeclaration) ? symbol.valueDeclaration : undefined;
    const type = checker.getTypeOfSymbol(symbol);
    const name = unusedName(parameterName(symbol), (taken) => parameters.some((other) => other.name === taken));
    // The checker's own view also covers parameters that it made up, as for `(...args: Parameters<F>)`.
    const written = checker.symbolToParameterDeclaration(symbol, undefined, ts.NodeBuilderFlags.IgnoreErrors);
    const rest = written?.dotDotDotToken !== undefined;
    const isOmissible = !rest && written?.questionToken !== undefined;
    const optional = isOmissible || node?.initializer !== undefined;
    const docs = parameterDocs(comment, name);
    parameters.push({
      name,
      schema: schemas.build(type, optional),
      ...(optional && { optional }),
      ...(rest && { rest }),
      ...(docs && { docs }),
    });
    const text = printer.print(type, optional) + (optional && !isOmissible ? ' | undefined' : '');
    printed.push(`${rest ? '...' : ''}${name}${isOmissible ? '?' : ''}: ${text}`);
  }
  const returns = mode === 'async' ? `Promise<${printer.print(result)}>` : printer.print(result);
  return {
    text: `${printer.printTypeParameters(signature.typeParameters)}${parameterList(printed)}: ${returns}`,
    docs: toDocs(comment),
    parameters,
    returns: schemas.build(result),
  };
}
