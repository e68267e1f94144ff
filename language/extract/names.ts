import type TS from 'typescript';
import { type Compiler, isLanguageGlobal } from './compiler.ts';

/** Types that the contract or the sandbox declares in every script. */
const SCRIPT_TYPES = new Set(
  'Services AbortController AbortSignal Console Crypto Intl TextDecoder TextEncoder URL URLSearchParams ImportMeta'.split(
    ' ',
  ),
);

/** The alias, class, interface or enum that a type is an instance of. */
export function namingSymbol({ ts }: Compiler, type: TS.Type): TS.Symbol | undefined {
  if (type.aliasSymbol) return type.aliasSymbol;
  const { Class, Interface, Enum } = ts.SymbolFlags;
  const symbol = type.getSymbol();
  return symbol && symbol.flags & (Class | Interface | Enum) && !type.isTypeParameter() ? symbol : undefined;
}

export function symbolName({ ts }: Compiler, symbol: TS.Symbol): string {
  // A default export's symbol is called `default`, whatever its declaration says.
  const name = ts.getNameOfDeclaration(symbol.declarations?.[0]);
  return name && ts.isIdentifier(name) ? name.text : 'Unnamed';
}

export function writtenName(compiler: Compiler, type: TS.Type): string | undefined {
  const symbol = namingSymbol(compiler, type);
  return symbol && symbolName(compiler, symbol);
}

/** `Order`, else `Order2`, `Order3` and so on. */
export function unusedName(name: string, isTaken: (name: string) => boolean): string {
  let unused = name;
  for (let n = 2; isTaken(unused); n++) unused = `${name}${n}`;
  return unused;
}

/** A kernel's own `Record` or `Map` becomes `KernelRecord` or `KernelMap`, so that the script keeps the built-in. */
export function avoidBuiltIn(compiler: Compiler, name: string): string {
  return SCRIPT_TYPES.has(name) || isLanguageGlobal(compiler, name, 'Type') ? `Kernel${name}` : name;
}

/** For a type with no name: `SimpleUser` when it is written as that of the field `simple-user`. */
export function nameFromPlace(compiler: Compiler, type: TS.Type): string {
  const { ts } = compiler;
  if (type.isIntersection()) return nameFromPlace(compiler, type.types.at(-1) as TS.Type);
  const places: string[] = [];
  for (let node: TS.Node | undefined = type.getSymbol()?.declarations?.[0]; node; node = node.parent) {
    const name = ts.getNameOfDeclaration(node as TS.Declaration);
    if (name && 'text' in name) places.push(name.text);
  }
  // An OpenAPI description nests its types under names that say nothing.
  const telling = places.find((name) => /^[a-z]/i.test(name) && !/^(content|application\/json|responses)$/.test(name));
  const words = (telling ?? 'Nested').split(/[^a-z\d]+/i);
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}
