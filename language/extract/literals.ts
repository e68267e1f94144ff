/** Reads `expose`, `live` and `convert` from the types of what they return. */
import type TS from 'typescript';
import { nearestName } from '../../core/contract.ts';
import { type ExposeOptions, PATTERN_LISTS } from '../../core/kernel.ts';
import { alternatives, type Compiler, type Problem, problemAt, propertyType } from './compiler.ts';
import type { KernelType } from './crossing-shape.ts';

const IN_PLACE = 'as the contract is made before the kernel runs. Write it in place, or add `as const` to its variable';

function kindOf(compiler: Compiler, type: TS.Type): string | undefined {
  const kind = propertyType(compiler, type, 'kind');
  return kind?.isStringLiteral() ? kind.value : undefined;
}

/** The items of a tuple whose length is fixed. */
function itemsOf({ ts, checker }: Compiler, type: TS.Type): readonly TS.Type[] | undefined {
  if (!checker.isTupleType(type)) return undefined;
  const { elementFlags } = (type as TS.TupleTypeReference).target;
  if (elementFlags.some((flags) => flags !== ts.ElementFlags.Required)) return undefined;
  return checker.getTypeArguments(type as TS.TypeReference).slice(0, elementFlags.length);
}

function readOptions(compiler: Compiler, owner: TS.Type, node: TS.Node, problems: Problem[]): ExposeOptions {
  const { ts, checker } = compiler;
  const type = propertyType(compiler, owner, 'options');
  const refuse = (message: string): ExposeOptions => {
    problems.push(problemAt(node, message));
    return { members: [] };
  };
  if (!type || type.flags & ts.TypeFlags.Any || type.isUnion())
    return refuse(`The options must be one literal object, ${IN_PLACE}`);
  const options: ExposeOptions = {};
  for (const property of type.getProperties()) {
    const list = PATTERN_LISTS.find((name) => name === property.name);
    if (!list) {
      const nearest = nearestName(property.name, PATTERN_LISTS);
      return refuse(
        `There is no option ${property.name}. ${nearest ? `Did you mean ${nearest}?` : `There are: ${PATTERN_LISTS.join(', ')}`}`,
      );
    }
    // TypeScript falls back on `ExposeOptions` itself when it knows none of the names.
    if (property.flags & ts.SymbolFlags.Optional)
      return refuse(`The options must be a literal object of ${PATTERN_LISTS.join(', ')}, ${IN_PLACE}`);
    const items = itemsOf(compiler, checker.getTypeOfSymbol(property));
    if (!items?.every((item) => item.isStringLiteral()))
      return refuse(`${list} must be a list of literal strings, ${IN_PLACE}`);
    options[list] = items.map(({ value }) => value);
  }
  return options;
}

/** A service's own type, and its options if it is wrapped in `expose`. */
export function readExposed(
  compiler: Compiler,
  type: TS.Type,
  node: TS.Node,
  problems: Problem[],
): { type: TS.Type; options?: ExposeOptions } {
  const target = kindOf(compiler, type) === 'kernelpad.exposed' && propertyType(compiler, type, 'target');
  return target ? { type: target, options: readOptions(compiler, type, node, problems) } : { type };
}

/** `written` is the property `types` in the kernel's definition, if that can be found. */
export function readKernelTypes(
  compiler: Compiler,
  type: TS.Type | undefined,
  written: TS.Node | undefined,
  fallback: TS.Node,
  problems: Problem[],
): KernelType[] {
  const { ts, checker } = compiler;
  if (!type) return [];
  const list = checker.getNonNullableType(type);
  const items = itemsOf(compiler, list);
  if (!items) {
    const item = list.getNumberIndexType();
    const isEmpty = item && item.flags & ts.TypeFlags.Never;
    const isGiven = written || (item && alternatives(item).some((each) => instanceOf(compiler, each)));
    if (isGiven && !isEmpty)
      problems.push(problemAt(written ?? fallback, `types must be a list in a fixed order, ${IN_PLACE}`));
    return [];
  }
  const value = written && ts.isPropertyAssignment(written) ? written.initializer : undefined;
  const nodes =
    value && ts.isArrayLiteralExpression(value) && value.elements.length === items.length ? value.elements : [];
  const entries: KernelType[] = [];
  for (const [index, item] of items.entries()) {
    const node = nodes[index] ?? written ?? fallback;
    const entry = readEntry(compiler, item, index, node, problems);
    const symbol = entry?.instance.getSymbol();
    if (!entry) {
      const message = `The class of types[${index}] is not known. Give live() or convert() a class, and check its import`;
      problems.push(problemAt(node, message));
    } else if (symbol && entries.some(({ instance }) => instance.getSymbol() === symbol)) {
      problems.push(problemAt(node, `types lists ${checker.typeToString(entry.instance)} twice. Keep one`));
    } else entries.push(entry);
  }
  return entries;
}

function instanceOf(compiler: Compiler, entry: TS.Type): TS.Type | undefined {
  const carried = propertyType(compiler, entry, '__instance');
  const instance = carried && alternatives(carried).find(({ flags }) => !(flags & compiler.ts.TypeFlags.Undefined));
  return instance && instance.flags & (compiler.ts.TypeFlags.Object | compiler.ts.TypeFlags.Intersection)
    ? instance
    : undefined;
}

function readEntry(
  compiler: Compiler,
  type: TS.Type,
  index: number,
  node: TS.Node,
  problems: Problem[],
): KernelType | undefined {
  const { checker } = compiler;
  const instance = instanceOf(compiler, type);
  if (!instance) return undefined;
  if (kindOf(compiler, type) === 'live')
    return { kind: 'live', index, instance, node, options: readOptions(compiler, type, node, problems) };
  const converter = propertyType(compiler, type, 'converter');
  const [to, from] = ['toScript', 'fromScript'].map(
    (name) => converter && propertyType(compiler, converter, name)?.getCallSignatures()[0],
  );
  if (!to) return undefined;
  const [parameter] = from?.parameters ?? [];
  const fromScript = from && (parameter ? checker.getTypeOfSymbol(parameter) : checker.getUnknownType());
  if (fromScript && fromScript.flags & compiler.ts.TypeFlags.Never) {
    problems.push(problemAt(node, 'The parameter of fromScript needs a type, as in `(text: string) => …`'));
  }
  return { kind: 'convert', index, instance, node, toScript: to.getReturnType(), fromScript };
}

/** A package that a kernel lists, and where. */
export interface ListedLibrary {
  name: string;
  place: Pick<Problem, 'file' | 'line' | 'column'>;
}

/** `written` is the property `libraries` in the kernel's definition, if that can be found. */
export function readLibraries(
  compiler: Compiler,
  type: TS.Type | undefined,
  written: TS.Node | undefined,
  fallback: TS.Node,
  problems: Problem[],
): ListedLibrary[] {
  const { ts, checker } = compiler;
  const items = type && itemsOf(compiler, checker.getNonNullableType(type));
  if (!items?.every((item) => item.isStringLiteral())) {
    if (written) problems.push(problemAt(written, `libraries must be a list of literal strings, ${IN_PLACE}`));
    return [];
  }
  const value = written && ts.isPropertyAssignment(written) ? written.initializer : undefined;
  const nodes = value && ts.isArrayLiteralExpression(value) ? value.elements : [];
  return [...new Set(items.map(({ value }) => value))].map((name) => {
    const node = nodes.find((one) => ts.isStringLiteralLike(one) && one.text === name) ?? written ?? fallback;
    const { file, line, column } = problemAt(node, '');
    return { name, place: { file, line, column } };
  });
}
