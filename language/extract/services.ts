import type TS from 'typescript';
import type { Contract } from '../../core/contract.ts';
import type { ExposeOptions } from '../../core/kernel.ts';
import { assemble, type DescribedService } from './assemble.ts';
import { type Compiler, isLanguageGlobal, isPlatform, type Problem, problemAt } from './compiler.ts';
import type { KernelType } from './crossing-shape.ts';
import { type Comment, isBlank, NO_COMMENT, readComment, toDocs } from './docs.ts';
import { type Extraction, startExtraction } from './extraction.ts';
import { block } from './layout.ts';
import { describeLive } from './live.ts';
import { describeOwner } from './owners.ts';

export interface Described {
  contract: Contract;
  problems: Problem[];
}

export interface ServiceSource {
  /** A property of a kernel's `services`, or a variable or function in `.d.ts` text. */
  symbol: TS.Symbol;
  /** Without any `expose` around it. */
  type: TS.Type;
  options?: ExposeOptions;
  mayBeConstant?: boolean;
}

export interface KernelSource {
  services: readonly ServiceSource[];
  types: readonly KernelType[];
  globals: boolean;
  /** Locates problems with a symbol that has no source. */
  node: TS.Node;
}

export function describeServices(compiler: Compiler, kernel: KernelSource): Described {
  const { globals } = kernel;
  const extraction = startExtraction(
    compiler,
    kernel.services.map(({ symbol }) => symbol.name),
    kernel.types,
  );
  extraction.schemas.result.omitsChoices = kernel.services.some(({ options }) => options);
  const services = kernel.services.map((source) => {
    const { name, declarations: [node = kernel.node] = [] } = source.symbol;
    if (globals && isLanguageGlobal(compiler, name, 'Value')) {
      const message = `The service ${name} would hide JavaScript's own ${name}. Rename it, or set globals: false`;
      extraction.problems.push(problemAt(node, message));
    }
    return describeService(extraction, source, node);
  });
  const lives = extraction.crossing.lives.map((live) => describeLive(extraction, live));
  return { contract: assemble(extraction, services, lives, globals), problems: extraction.problems };
}

function describeService(extraction: Extraction, source: ServiceSource, node: TS.Node): DescribedService {
  const { ts, problems } = extraction;
  const { symbol, options } = source;
  const { name } = symbol;
  const type = instanceType(extraction, source.type);
  const comment = serviceComment(extraction, symbol, type, node, options !== undefined);
  const docs = toDocs(comment);
  if (source.mayBeConstant && isPrimitive(extraction, source.type)) {
    const constant = extraction.printers.result.print(type);
    return { contract: { name, docs, members: [], constant }, comment, body: constant };
  }
  const isKnown = !(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
  const statics = source.type.getConstructSignatures().length > 0 ? source.type : undefined;
  const owner = { name, symbol, type, statics, options: isKnown ? options : undefined, node };
  const { declarations, hasCandidates, ...members } = describeOwner(extraction, owner);
  if (!isKnown) {
    problems.push(problemAt(node, `The type of the service ${name} is not known. Check its import, or give it a type`));
  } else if (!hasCandidates && options?.members?.length !== 0) {
    const remedy = 'List its fields or nested methods with expose()';
    problems.push(
      problemAt(node, `The service ${name} has no public methods, so scripts cannot use it. ${remedy}`, 'warning'),
    );
  }
  return { contract: { name, docs, ...members }, comment, body: block(declarations, '\n\n') };
}

function isPrimitive(compiler: Compiler, type: TS.Type): boolean {
  const { StringLike, NumberLike, BigIntLike, BooleanLike, Null } = compiler.ts.TypeFlags;
  if (type.isIntersection()) return type.types.some((part) => isPrimitive(compiler, part));
  if (type.isUnion()) return type.types.every((option) => isPrimitive(compiler, option));
  return (type.flags & (StringLike | NumberLike | BigIntLike | BooleanLike | Null)) !== 0;
}

/** What a key stands for. Anything else is the service itself. */
function instanceType({ ts, checker }: Compiler, type: TS.Type): TS.Type {
  const phantom = type.getProperty('__type');
  if (phantom) {
    const provided = checker.getTypeOfSymbol(phantom);
    return provided.flags & ts.TypeFlags.Unknown ? provided : checker.getNonNullableType(provided);
  }
  const [constructs] = type.getConstructSignatures();
  if (!constructs) return type;
  // The prototype of a generic class has `any` for each type parameter, which would otherwise be left unbound.
  const prototype = constructs.typeParameters && type.getProperty('prototype');
  return prototype ? checker.getTypeOfSymbol(prototype) : constructs.getReturnType();
}

/** The comment in `services`, else on what is named there, else on its type. */
function serviceComment(
  compiler: Compiler,
  symbol: TS.Symbol,
  type: TS.Type,
  node: TS.Node,
  isExposed: boolean,
): Comment {
  const { ts, checker } = compiler;
  let named: TS.Symbol | undefined;
  if (ts.isShorthandPropertyAssignment(node)) named = checker.getShorthandAssignmentValueSymbol(node);
  if (ts.isPropertyAssignment(node)) {
    const { initializer } = node;
    const target = isExposed && ts.isCallExpression(initializer) ? initializer.arguments[0] : undefined;
    named = checker.getSymbolAtLocation(target ?? initializer);
  }
  if (named && named.flags & ts.SymbolFlags.Alias) named = checker.getAliasedSymbol(named);
  const ofType = [type.aliasSymbol, type.getSymbol()].filter((owner) => !isPlatform(compiler, owner));
  const comments = [symbol, named, ...ofType].map((owner) => readComment(compiler, owner));
  return comments.find((comment) => !isBlank(comment)) ?? NO_COMMENT;
}
