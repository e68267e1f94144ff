import type TS from 'typescript';
import { type Compiler, isPlatform, isPublic } from './compiler.ts';
import { hasTag, readComment } from './docs.ts';

type Primitive = 'any' | 'never' | 'void' | 'undefined' | 'null' | 'boolean' | 'number' | 'string' | 'bigint';

/** One level of a type, as it crosses when it is taken for plain data. */
export type Shape = (
  | { kind: 'primitive'; name: Primitive }
  | { kind: 'literal'; value: string | number | boolean }
  | { kind: 'builtin'; name: string }
  | { kind: 'array' | 'set'; item: TS.Type; readonly: boolean }
  | { kind: 'map'; key: TS.Type; value: TS.Type; readonly: boolean }
  | { kind: 'tuple'; items: readonly TS.Type[]; target: TS.TupleType }
  | { kind: 'union'; options: TS.Type[] }
  | { kind: 'object'; fields: DataField[]; indexes: readonly TS.IndexInfo[] }
  /** It crosses as another type, such as the result of its `toJSON()`. */
  | { kind: 'as'; type: TS.Type }
  /** It depends on a type parameter. */
  | { kind: 'generic'; constraint: TS.Type | undefined }
  | { kind: 'refused'; reason: string }
) & {
  /** Why a script cannot pass one, though it can receive one. */
  notAsArgument?: string;
  notAsResult?: string;
};

export interface DataField {
  symbol: TS.Symbol;
  type: TS.Type;
  optional: boolean;
  /** Why it is left out of an object that crosses without it. */
  leftOut?: string;
}

const BUILTIN = /^(Date|RegExp|ArrayBuffer|DataView|(Big)?(Int|Uint|Float)(8|16|32|64)(Clamped)?Array)$/;
const NO_INSTANCE = 'a script can pass only data, not an instance with methods';

const known = new WeakMap<TS.Type, Shape>();

export function shapeOf(compiler: Compiler, type: TS.Type): Shape {
  const shape = known.get(type) ?? readShape(compiler, type);
  known.set(type, shape);
  return shape;
}

function readShape(compiler: Compiler, type: TS.Type): Shape {
  const { ts, checker } = compiler;
  const is = (flags: TS.TypeFlags): boolean => (type.flags & flags) !== 0;
  const { TypeFlags } = ts;
  if (type.isStringLiteral() || type.isNumberLiteral()) return { kind: 'literal', value: type.value };
  if (is(TypeFlags.BooleanLiteral)) return { kind: 'literal', value: checker.typeToString(type) === 'true' };
  if (is(TypeFlags.Boolean)) return { kind: 'primitive', name: 'boolean' };
  if (type.isUnion()) {
    const options = unionOptions(compiler, type);
    // `keyof T` is `string | number | symbol`, and a script can still pass the first two.
    const isKey = options.some(({ flags }) => flags & TypeFlags.String);
    return { kind: 'union', options: options.filter(({ flags }) => !(isKey && flags & TypeFlags.ESSymbol)) };
  }
  const primitives: [TS.TypeFlags, Primitive][] = [
    [TypeFlags.Any | TypeFlags.Unknown, 'any'],
    [TypeFlags.StringLike, 'string'],
    [TypeFlags.NumberLike, 'number'],
    [TypeFlags.BigIntLike, 'bigint'],
    [TypeFlags.Void, 'void'],
    [TypeFlags.Undefined, 'undefined'],
    [TypeFlags.Null, 'null'],
    [TypeFlags.Never, 'never'],
  ];
  for (const [flags, name] of primitives) if (is(flags)) return { kind: 'primitive', name };
  if (is(TypeFlags.ESSymbolLike)) return { kind: 'refused', reason: 'it is a symbol' };
  if (is(TypeFlags.NonPrimitive)) return { kind: 'object', fields: [], indexes: [] };
  if (is(TypeFlags.Substitution)) return { kind: 'as', type: (type as TS.SubstitutionType).baseType };
  if (isGeneric(compiler, type)) {
    const constraint = checker.getBaseConstraintOfType(type);
    return { kind: 'generic', constraint: constraint === type ? undefined : constraint };
  }
  if (type.isIntersection()) {
    // A brand, as in `string & { __brand: 'sku' }`, does not exist at run time.
    const carrier = type.types.find((part) => !(part.flags & TypeFlags.Object) || collectionShape(compiler, part));
    if (carrier && !(carrier.flags & TypeFlags.NonPrimitive)) return { kind: 'as', type: carrier };
  }
  return collectionShape(compiler, type) ?? objectShape(compiler, type);
}

function isGeneric(compiler: Compiler, type: TS.Type): boolean {
  const { ts, checker } = compiler;
  if (type.isIntersection()) return type.types.some((part) => isGeneric(compiler, part));
  if (type.flags & ts.TypeFlags.Instantiable) return true;
  if (!((type as TS.ObjectType).objectFlags & ts.ObjectFlags.Mapped)) return false;
  // The checker has no public test for this, but writes a mapped type only when it cannot list the keys.
  const node = checker.typeToTypeNode(type, undefined, ts.NodeBuilderFlags.InTypeAlias);
  return node !== undefined && ts.isMappedTypeNode(node);
}

/** The checker flattens and reorders a union. This recovers the names and the order that its author wrote. */
function unionOptions({ ts, checker }: Compiler, type: TS.UnionType): TS.Type[] {
  const alias = type.aliasTypeArguments ? undefined : type.aliasSymbol?.declarations?.find(ts.isTypeAliasDeclaration);
  if (alias && ts.isUnionTypeNode(alias.type)) {
    const written = alias.type.types.map((node) => checker.getTypeFromTypeNode(node));
    if (!written.includes(type)) return written;
  }
  const { origin } = type as { origin?: TS.Type };
  let options = (origin?.isUnion() ? origin : type).types;
  const booleans = options.filter((option) => option.flags & ts.TypeFlags.BooleanLiteral);
  if (booleans.length > 1) options = [...options.filter((each) => !booleans.includes(each)), checker.getBooleanType()];
  const rank = ({ flags }: TS.Type): number => (flags & ts.TypeFlags.Undefined ? 2 : flags & ts.TypeFlags.Null ? 1 : 0);
  return options.toSorted((a, b) => rank(a) - rank(b));
}

/** The built-in kinds of object, and types that extend one. */
function collectionShape(compiler: Compiler, type: TS.Type): Shape | undefined {
  const { ts, checker } = compiler;
  const reference = type as TS.TypeReference;
  if (checker.isTupleType(type)) {
    const target = reference.target as TS.TupleType;
    return { kind: 'tuple', items: checker.getTypeArguments(reference).slice(0, target.elementFlags.length), target };
  }
  const declared: TS.Type = reference.objectFlags & ts.ObjectFlags.Reference ? reference.target : type;
  if (!declared.isClassOrInterface()) return undefined;
  if (isPlatform(compiler, type.symbol)) {
    const { name } = type.symbol;
    const [item = checker.getAnyType(), value = item] =
      declared === type && !reference.target ? [] : checker.getTypeArguments(reference);
    const readonly = name.startsWith('Readonly');
    if (BUILTIN.test(name) || name === 'Error') return { kind: 'builtin', name };
    if (name === 'SharedArrayBuffer') return { kind: 'builtin', name: 'ArrayBuffer' };
    if (/^(Readonly)?Array$/.test(name)) return { kind: 'array', item, readonly };
    if (/^(Readonly)?Set$/.test(name)) return { kind: 'set', item, readonly };
    if (/^(Readonly)?Map$/.test(name)) return { kind: 'map', key: item, value, readonly };
    if (name === 'Object') return { kind: 'primitive', name: 'any' };
    if (name === 'Iterable' || name === 'ArrayLike') {
      return { kind: 'array', item, readonly: true, notAsResult: 'it may not be an array; return one' };
    }
  }
  for (const base of checker.getBaseTypes(declared)) {
    const shape = collectionShape(compiler, base);
    if (!shape) continue;
    const hasMethods = isClass(compiler, type) || type.symbol.name === 'Buffer';
    return { ...withOwnItems(compiler, type, shape), ...(hasMethods && { notAsArgument: NO_INSTANCE }) };
  }
  return undefined;
}

/** A base type is written in its subtype's type parameters; the callback of `forEach` has their values. */
function withOwnItems({ checker }: Compiler, type: TS.Type, shape: Shape): Shape {
  const parametersOf = (symbol: TS.Symbol | undefined): TS.Symbol[] =>
    (symbol && checker.getTypeOfSymbol(symbol).getCallSignatures()[0]?.getParameters()) ?? [];
  const [item, key] = parametersOf(parametersOf(type.getProperty('forEach'))[0]).map(checker.getTypeOfSymbol);
  if (item && 'item' in shape) return { ...shape, item };
  return item && key && shape.kind === 'map' ? { ...shape, key, value: item } : shape;
}

export function isClass(compiler: Compiler, type: TS.Type): boolean {
  if (type.isIntersection()) return type.types.some((part) => isClass(compiler, part));
  return ((type.getSymbol()?.flags ?? 0) & compiler.ts.SymbolFlags.Class) !== 0;
}

export function publicMembers(compiler: Compiler, symbols: readonly TS.Symbol[]): DataField[] {
  return symbols
    .filter((symbol) => isPublic(compiler, symbol) && !hasTag(readComment(compiler, symbol), 'internal'))
    .map((symbol) => ({
      symbol,
      type: compiler.checker.getTypeOfSymbol(symbol),
      optional: (symbol.flags & compiler.ts.SymbolFlags.Optional) !== 0,
    }));
}

export const isReadable = ({ ts }: Compiler, { flags }: TS.Symbol): boolean =>
  (flags & ts.SymbolFlags.Accessor) !== ts.SymbolFlags.SetAccessor;

function objectShape(compiler: Compiler, type: TS.Type): Shape {
  const { ts, checker } = compiler;
  const callable = (each: TS.Type): boolean =>
    each.getCallSignatures().length + each.getConstructSignatures().length > 0 ||
    (each.getSymbol()?.name === 'Function' && isPlatform(compiler, each.symbol));
  if (callable(type)) return { kind: 'refused', reason: 'it is a function' };
  // The checker lists inherited fields last, but a reader expects `id` before the details that a subtype adds.
  const isOwn = ({ declarations }: TS.Symbol): number =>
    Number(type.getSymbol()?.declarations?.some((owner) => owner === declarations?.[0]?.parent) ?? false);
  const isInterface = (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Interface;
  const all = checker.getPropertiesOfType(type).toSorted((a, b) => (isInterface ? isOwn(a) - isOwn(b) : 0));
  const members = publicMembers(compiler, all);
  const methods = members.filter((member) => callable(checker.getNonNullableType(member.type)));
  if (methods.some(({ symbol }) => symbol.name === 'then')) {
    return { kind: 'refused', reason: 'a promise can only be the whole of a result' };
  }
  const toJSON = type.getProperty('toJSON');
  const json = toJSON && checker.getTypeOfSymbol(toJSON).getCallSignatures()[0]?.getReturnType();
  const isSelf = json === type || (json?.isTypeParameter() && json.symbol === type.symbol);
  if (json && !isSelf) return { kind: 'as', type: json, notAsArgument: NO_INSTANCE };
  const indexes = checker.getIndexInfosOfType(type).filter((info) => !(info.keyType.flags & ts.TypeFlags.ESSymbolLike));
  if (isPlatform(compiler, type.getSymbol()) && type.symbol.flags & ts.SymbolFlags.Interface) {
    const holdsMore = methods.length > 0 || all.some((symbol) => !isPublic(compiler, symbol));
    if (holdsMore) return { kind: 'refused', reason: 'it is not data' };
  }
  if (!isClass(compiler, type)) return { kind: 'object', fields: members, indexes };
  const fields = members.filter((member) => !methods.includes(member) && isReadable(compiler, member.symbol));
  if (fields.length + indexes.length === 0 && all.length > 0) {
    return { kind: 'refused', reason: 'it has neither public fields nor toJSON()' };
  }
  return { kind: 'object', fields, indexes, ...(fields.length < all.length && { notAsArgument: NO_INSTANCE }) };
}

/** The options of an optional field or parameter, without the `undefined` that being optional adds. */
export function withoutUndefined(compiler: Compiler, type: TS.Type): TS.Type[] {
  if (!type.isUnion() || !type.types.some(({ flags }) => flags & compiler.ts.TypeFlags.Undefined)) return [type];
  return unionOptions(compiler, type).filter(({ flags }) => !(flags & compiler.ts.TypeFlags.Undefined));
}

/** Whether a type such as `Nest<T> = { inner: Nest<T[]> }` is making new types without end. */
export function isEndless(type: TS.Type, enclosing: readonly TS.Type[]): boolean {
  const origin = type.aliasSymbol ?? type.getSymbol();
  if (!origin || origin.name.endsWith('Array')) return false;
  return enclosing.filter((outer) => (outer.aliasSymbol ?? outer.getSymbol()) === origin).length >= 6;
}
