import type TS from 'typescript';
import type { Contract, ServiceContract } from '../../core/contract.ts';
import { type Compiler, isLanguageGlobal, isPlatform, isPublic, type Problem, problemAt } from './compiler.ts';
import { type Comment, isBlank, NO_COMMENT, printComment, readComment, toDocs } from './docs.ts';
import { block, quote } from './layout.ts';
import { describeMethod, type Extraction, type Method } from './members.ts';
import { SchemaBuilder } from './schemas.ts';
import { TypePrinter } from './type-printer.ts';

export interface Described {
  contract: Contract;
  problems: Problem[];
}

interface Service {
  contract: ServiceContract;
  comment: string;
  body: string;
}

/**
 * Builds the contract of some services. Each is a symbol with the service's name and type: a property of a kernel's
 * `services`, or a variable or function in `.d.ts` text. `fallback` locates problems with a symbol that has no source.
 */
export function describeServices(
  compiler: Compiler,
  symbols: readonly TS.Symbol[],
  globals: boolean,
  fallback: TS.Node,
): Described {
  const names = symbols.map(({ name }) => name);
  const printer = new TypePrinter(compiler, names);
  const extraction: Extraction = { ...compiler, printer, schemas: new SchemaBuilder(compiler), problems: [] };
  const services = symbols.map((symbol) => {
    const node = symbol.declarations?.[0] ?? fallback;
    if (globals && isLanguageGlobal(compiler, symbol.name, 'Value')) {
      const message = `The service ${symbol.name} would hide JavaScript's own ${symbol.name}. Rename it, or set globals: false`;
      extraction.problems.push(problemAt(node, message));
    }
    return describeService(extraction, symbol, node);
  });
  const contract: Contract = {
    version: 1,
    globals,
    declarations: printDeclarations(services, printer, globals),
    services: services.map((service) => service.contract),
    types: printer.declared.map(({ name, text, docs }) => ({ name, text, docs })),
    schemas: extraction.schemas.schemas,
  };
  return { contract, problems: extraction.problems };
}

function describeService(extraction: Extraction, symbol: TS.Symbol, node: TS.Node): Service {
  const { ts, checker, problems } = extraction;
  const { name } = symbol;
  const type = instanceType(extraction, checker.getTypeOfSymbol(symbol));
  const isFunction = type.getCallSignatures().length > 0;
  const methods: Method[] = isFunction
    ? [{ service: name, name: '', symbol, type, node }]
    : checker
        .getPropertiesOfType(type)
        // What a service inherits from `EventTarget` or `EventEmitter` is plumbing.
        .filter(
          (member) =>
            isPublic(extraction, member) &&
            !(isPlatform(extraction, member) && !isPlatform(extraction, type.getSymbol())),
        )
        .map((member) => ({
          service: name,
          name: member.name,
          symbol: member,
          type: checker.getNonNullableType(checker.getTypeOfSymbol(member)),
          node: member.declarations?.[0] ?? node,
        }))
        .filter((method) => method.type.getCallSignatures().length > 0);
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) {
    problems.push(problemAt(node, `The type of the service ${name} is not known. Check its import, or give it a type`));
  } else if (methods.length === 0) {
    problems.push(problemAt(node, `The service ${name} has no public methods, so scripts cannot use it`, 'warning'));
  }
  const described = methods.flatMap((method) => describeMethod(extraction, method) ?? []);
  const comment = serviceComment(extraction, symbol, type, node);
  return {
    contract: { name, docs: toDocs(comment), members: described.map(({ member }) => member) },
    comment: printComment(comment),
    body: block(
      described.flatMap(({ declarations }) => declarations),
      '\n\n',
    ),
  };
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
function serviceComment(compiler: Compiler, symbol: TS.Symbol, type: TS.Type, node: TS.Node): Comment {
  const { ts, checker } = compiler;
  let named: TS.Symbol | undefined;
  if (ts.isShorthandPropertyAssignment(node)) named = checker.getShorthandAssignmentValueSymbol(node);
  if (ts.isPropertyAssignment(node)) named = checker.getSymbolAtLocation(node.initializer);
  if (named && named.flags & ts.SymbolFlags.Alias) named = checker.getAliasedSymbol(named);
  const ofType = [type.aliasSymbol, type.getSymbol()].filter((owner) => !isPlatform(compiler, owner));
  const comments = [symbol, named, ...ofType].map((owner) => readComment(compiler, owner));
  return comments.find((comment) => !isBlank(comment)) ?? NO_COMMENT;
}

/** Types are global, so that a script can name them, and can shadow them, as it is a module. */
function printDeclarations(services: Service[], printer: TypePrinter, globals: boolean): string {
  const variables = (keyword: string): string[] =>
    services.map(({ contract: { name }, comment }) => `${comment}${keyword} const ${name}: Services[${quote(name)}];`);
  const members = services.map(({ contract, comment, body }) => `${comment}${contract.name}: ${body};`);
  const exportedTypes = printer.declared.map(({ name }) => `export import ${name} = globalThis.${name};`);
  const parts = [
    `/** The services that scripts may call. */\ninterface Services ${block(members, '\n\n')}`,
    ...printer.declared.map(({ comment, text }) => printComment(comment) + text),
    ...(globals ? variables('declare') : []),
    `declare module 'kernel' ${block([...variables('export'), ...exportedTypes])}`,
  ];
  return `${parts.join('\n\n')}\n`;
}
