import type TS from 'typescript';
import type { Compiler } from './compiler.ts';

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
  const root = checker.typeToTypeNode(type, undefined, flags);
  if (!root) return 'unknown';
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

  const file = ts.createSourceFile('kernel.d.ts', '', ts.ScriptTarget.Latest);
  const text = ts.createPrinter({ removeComments: true }).printNode(ts.EmitHint.Unspecified, rename(root), file);
  return text.replace(/\s*\n\s*/g, ' ');
}
