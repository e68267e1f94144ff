import type TS from 'typescript';
import { type Compiler, isFromPackage } from './compiler.ts';
import { type Comment, isBlank, isHidden, NO_COMMENT, readComment, readInlineComment } from './docs.ts';

/** The tags that hold for every overload: those on the implementation, its type alias, or the property that holds it. */
export function sharedComment(compiler: Compiler, symbol: TS.Symbol | undefined, type: TS.Type): Comment {
  const { ts } = compiler;
  const signatures = new Set<TS.Node | undefined>(type.getCallSignatures().map(({ declaration }) => declaration));
  const nodes = [symbol, type.getSymbol(), type.aliasSymbol].flatMap((owner) => owner?.declarations ?? []);
  const tagsOn = (node: TS.Node): Comment['tags'] =>
    readInlineComment(compiler, node)?.tags ??
    ts.getJSDocTags(node).map((tag) => ({ name: tag.tagName.text, text: '' }));
  return { text: '', tags: nodes.filter((node) => !signatures.has(node)).flatMap(tagsOn) };
}

export function overloadComment(
  compiler: Compiler,
  symbol: TS.Symbol | undefined,
  type: TS.Type,
  signature: TS.Signature,
): Comment {
  const own = readComment(compiler, signature);
  const outer = readComment(compiler, symbol);
  const isOverloaded = type.getCallSignatures().length > 1;
  // An undocumented overload borrows the words of the others, but must not be hidden or made harmless by their tags.
  const comments = isOverloaded ? [own, { text: outer.text, tags: [] }] : [outer, own];
  return comments.find((each) => !isBlank(each)) ?? NO_COMMENT;
}

/** The overloads that no tag hides. */
export function visibleOverloads(
  compiler: Compiler,
  symbol: TS.Symbol | undefined,
  type: TS.Type,
  isExposed: boolean,
): TS.Signature[] {
  // tRPC tags the type of every procedure `@internal`, and means only that type's name.
  const ignoresAlias = isExposed && isFromPackage(compiler, type.aliasSymbol?.declarations?.[0]);
  if (isHidden(ignoresAlias ? readComment(compiler, symbol) : sharedComment(compiler, symbol, type))) return [];
  return type.getCallSignatures().filter((signature) => !isHidden(overloadComment(compiler, symbol, type, signature)));
}

/** For a member of a service that is wrapped in `expose`, or of a live class. */
export function isHiddenMember(compiler: Compiler, symbol: TS.Symbol, type: TS.Type): boolean {
  const isMethod = type.getCallSignatures().length > 0;
  return isMethod
    ? visibleOverloads(compiler, symbol, type, true).length === 0
    : isHidden(readComment(compiler, symbol));
}
