import type TS from 'typescript';
import type { Compiler } from './compiler.ts';

export interface Ancestor {
  type: TS.Type;
  /** Empty when they are not known. */
  typeArguments: readonly TS.Type[];
}

/** A type, then the classes and interfaces that it derives from, nearest first. */
export function lineage(compiler: Compiler, type: TS.Type, subtype?: Ancestor): Ancestor[] {
  const { ts, checker } = compiler;
  if (type.isIntersection())
    return [{ type, typeArguments: [] }, ...type.types.flatMap((part) => lineage(compiler, part, subtype))];
  const reference = type as TS.TypeReference;
  const isReference = reference.objectFlags & ts.ObjectFlags.Reference;
  const declared: TS.Type = isReference ? reference.target : type;
  // A base is written in the type parameters of its subtype. Only a bare one can be replaced by its value.
  const parameters = (subtype?.type as TS.TypeReference | undefined)?.target?.typeParameters ?? [];
  const typeArguments = (isReference ? checker.getTypeArguments(reference) : []).map((argument) => {
    if (!subtype || parameters.length === 0 || !argument.isTypeParameter()) {
      const mayHoldParameter =
        parameters.length > 0 && !(argument.flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike));
      return mayHoldParameter ? checker.getAnyType() : argument;
    }
    return subtype.typeArguments[parameters.indexOf(argument)] ?? checker.getAnyType();
  });
  const self = { type, typeArguments };
  const bases = declared.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
  return [self, ...bases.flatMap((base) => lineage(compiler, base, self))];
}

/** The classes whose methods a mapped type has. A query builder returns `Omit<this, 'where'>`, and is still itself. */
export function mappedFrom({ ts, checker }: Compiler, type: TS.Type): TS.Type[] {
  if (!((type as TS.ObjectType).objectFlags & ts.ObjectFlags.Mapped)) return [];
  const owners = type.getProperties().flatMap(({ declarations: [node] = [] }) => {
    const name = node && ts.isMethodDeclaration(node) && ts.isClassDeclaration(node.parent) && node.parent.name;
    return (name && checker.getSymbolAtLocation(name)) || [];
  });
  const source = type.aliasTypeArguments?.[0];
  if (owners.length === 0) return [];
  return [...(source ? [source] : []), ...[...new Set(owners)].map(checker.getDeclaredTypeOfSymbol)];
}
