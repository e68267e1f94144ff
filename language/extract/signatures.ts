import type TS from 'typescript';
import { type Compiler, isPlatform, propertyType } from './compiler.ts';
import { unusedName } from './names.ts';

export interface ParameterType {
  name: string;
  type: TS.Type;
  node: TS.Node | undefined;
  /** It takes `undefined`. */
  optional: boolean;
  /** No required parameter follows it either. */
  isOmissible: boolean;
  rest: boolean;
  /** Why it is left out of a signature that crosses without it. */
  leftOut?: string;
}

export function readParameters({ ts, checker }: Compiler, signature: TS.Signature): ParameterType[] {
  const names: string[] = [];
  return signature.parameters.map((symbol) => {
    const node = symbol.valueDeclaration;
    // The checker calls a destructured parameter `__0`.
    const name = unusedName(/^__\d+$/.test(symbol.name) ? 'options' : symbol.name, (taken) => names.includes(taken));
    names.push(name);
    // The checker's own view also covers parameters that it made up, as for `(...args: Parameters<F>)`.
    const written = checker.symbolToParameterDeclaration(symbol, undefined, ts.NodeBuilderFlags.IgnoreErrors);
    const rest = written?.dotDotDotToken !== undefined;
    const isOmissible = !rest && written?.questionToken !== undefined;
    const optional = isOmissible || (node !== undefined && ts.isParameter(node) && node.initializer !== undefined);
    return { name, type: checker.getTypeOfSymbol(symbol), node, optional, isOmissible, rest };
  });
}

export const isThenable = (compiler: Compiler, type: TS.Type): boolean =>
  (propertyType(compiler, type, 'then')?.getCallSignatures().length ?? 0) > 0;

export function awaited(compiler: Compiler, type: TS.Type): TS.Type {
  const { checker } = compiler;
  // `getAwaitedType` would turn `Promise<T>` into `Awaited<T>`.
  const isPromise = /^Promise(Like)?$/.test(type.getSymbol()?.name ?? '') && isPlatform(compiler, type.symbol);
  const [promised] = isPromise ? checker.getTypeArguments(type as TS.TypeReference) : [];
  return promised && !promised.getProperty('then') ? promised : (checker.getAwaitedType(type) ?? type);
}
