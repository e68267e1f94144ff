import type TS from 'typescript';
import type { Compiler } from './compiler.ts';

/** A longer type is written as `any`. An ORM's can be millions of characters. */
const LONGEST = 4000;

/**
 * Writes a mapped or conditional type that still waits for a type parameter. Only the checker can take one apart, so
 * this prints what the checker writes, with each named type replaced by the name that `declare` gives it.
 */
export function printDeferred(
  { ts, checker }: Compiler,
  type: TS.Type,
  declare: (symbol: TS.Symbol) => { name: string; isGeneric: boolean },
): string {
  const {
    InTypeAlias,
    NoTruncation,
    IgnoreErrors,
    UseAliasDefinedOutsideCurrentScope,
    UseSingleQuotesForStringLiteralType,
  } = ts.NodeBuilderFlags;
  const flags =
    InTypeAlias |
    NoTruncation |
    IgnoreErrors |
    UseAliasDefinedOutsideCurrentScope |
    UseSingleQuotesForStringLiteralType;
  // Its sixth parameter is not public. It stops the checker from writing megabytes.
  const write = checker.typeToTypeNode as (...args: unknown[]) => TS.TypeNode | undefined;
  const root = write(type, undefined, flags, undefined, undefined, 2 * LONGEST);
  if (!root) return 'unknown';
  const file = ts.createSourceFile('kernel.d.ts', '', ts.ScriptTarget.Latest);
  const print = (node: TS.Node): string =>
    ts
      .createPrinter({ removeComments: true })
      .printNode(ts.EmitHint.Unspecified, node, file)
      .replace(/\s*\n\s*/g, ' ');
  const { factory } = ts;

  function rename(node: TS.Node): TS.Node {
    // A value of the kernel does not exist in the declarations.
    if (ts.isTypeQueryNode(node)) return factory.createKeywordTypeNode(ts.SyntaxKind.AnyKeyword);
    const visited = ts.visitEachChild(node, rename, undefined);
    if (!ts.isTypeReferenceNode(visited) && !ts.isImportTypeNode(visited)) return visited;
    const name = ts.isImportTypeNode(visited) ? visited.qualifier : visited.typeName;
    const last = name && (ts.isIdentifier(name) ? name : name.right);
    let symbol = (last as { symbol?: TS.Symbol } | undefined)?.symbol;
    if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
    if (!symbol || symbol.flags & ts.SymbolFlags.TypeParameter) return visited;
    const declared = declare(symbol);
    return factory.createTypeReferenceNode(declared.name, declared.isGeneric ? visited.typeArguments : undefined);
  }

  return print(root).replace(/import\(.*?\)/g, '').length > LONGEST ? 'any' : print(rename(root));
}
