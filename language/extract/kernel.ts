import type TS from 'typescript';
import { type Compiler, type Problem, problemAt, propertyType } from './compiler.ts';
import { type ListedLibrary, readExposed, readKernelTypes, readLibraries } from './literals.ts';
import { type Described, describeServices } from './services.ts';

export interface DescribedKernel extends Described {
  /** The packages that it lists, which are not in the contract yet. */
  libraries?: ListedLibrary[];
}

/** Builds the contract of the kernel that a file exports by default. */
export function describeKernel(compiler: Compiler, file: TS.SourceFile): DescribedKernel {
  const { checker } = compiler;
  const module = checker.getSymbolAtLocation(file);
  const kernel = module && checker.tryGetMemberInModuleExports('default', module);
  const node = kernel?.declarations?.[0] ?? file;
  const part = (name: string): TS.Type | undefined =>
    kernel && propertyType(compiler, checker.getTypeOfSymbol(kernel), name);
  const services = part('services');
  const problems: Problem[] = [];
  if (!services) {
    problems.push(problemAt(node, 'A kernel file must have `export default defineKernel({ services: { … } })`'));
  } else if (services.getStringIndexType() || services.flags & compiler.ts.TypeFlags.Any) {
    const message =
      "The names of the kernel's services cannot be read from its type. Remove the annotation that hides them";
    problems.push(problemAt(node, message));
  }
  const definition = findDefinition(compiler, declarationOf(compiler, kernel), new Set());
  const globals = definition ? readGlobals(compiler, definition, problems) : true;
  const sources = (services?.getProperties() ?? []).map((symbol) => ({
    symbol,
    mayBeConstant: true,
    ...readExposed(compiler, checker.getTypeOfSymbol(symbol), symbol.declarations?.[0] ?? node, problems),
  }));
  const field = (name: string): TS.Symbol | undefined =>
    definition && checker.getTypeAtLocation(definition).getProperty(name);
  const types = readKernelTypes(compiler, part('types'), field('types')?.valueDeclaration, node, problems);
  const described = describeServices(compiler, { services: sources, types, globals, node });
  const libraries = readLibraries(compiler, part('libraries'), field('libraries')?.valueDeclaration, node, problems);
  const loadsModules = definition ? field('loadModule') : libraries.length > 0;
  const contract = loadsModules ? { ...described.contract, loadsModules: true as const } : described.contract;
  return { contract, problems: [...problems, ...described.problems], libraries };
}

function declarationOf({ ts, checker }: Compiler, symbol: TS.Symbol | undefined): TS.Node | undefined {
  return (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration;
}

/** Follows variables, imports and factory functions to the argument of `defineKernel`. */
function findDefinition(compiler: Compiler, node: TS.Node | undefined, seen: Set<TS.Node>): TS.Expression | undefined {
  const { ts, checker } = compiler;
  if (!node || seen.has(node) || ts.isTypeNode(node) || node.getSourceFile().isDeclarationFile) return undefined;
  seen.add(node);
  if (ts.isCallExpression(node)) {
    const callee = checker.getTypeAtLocation(node.expression).getSymbol();
    if (callee?.name === 'defineKernel') return node.arguments[0];
  }
  if (ts.isIdentifier(node)) {
    return findDefinition(compiler, declarationOf(compiler, checker.getSymbolAtLocation(node)), seen);
  }
  return ts.forEachChild(node, (child) => findDefinition(compiler, child, seen));
}

function readGlobals({ ts, checker }: Compiler, definition: TS.Expression, problems: Problem[]): boolean {
  const property = checker.getTypeAtLocation(definition).getProperty('globals');
  if (!property) return true;
  // In an object held by a variable, the property's own type has widened to `boolean`.
  const node = property.valueDeclaration;
  const type =
    node && ts.isPropertyAssignment(node)
      ? checker.getTypeAtLocation(node.initializer)
      : checker.getTypeOfSymbol(property);
  if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === 'true';
  problems.push(
    problemAt(
      node ?? definition,
      'globals must be written as true or false, as the contract is made before the kernel runs',
    ),
  );
  return true;
}
