import type TS from 'typescript';
import type { Compiler } from '../extract/compiler.ts';
import { skippedNote } from '../extract/member-tree.ts';
import { nodeAt } from './nodes.ts';

/** "Property does not exist", without and with a suggestion. */
const MISSING_MEMBER = [2339, 2551];

/** Why a member is absent, if the declarations note that it was skipped. */
export function explainSkipped(
  { ts, checker }: Compiler,
  source: TS.SourceFile,
  diagnostic: TS.Diagnostic,
): string | undefined {
  if (!MISSING_MEMBER.includes(diagnostic.code)) return undefined;
  let access = nodeAt(source, diagnostic.start ?? 0, diagnostic.length ?? 0).parent;
  if (!access || !ts.isPropertyAccessExpression(access)) return undefined;
  const owner = checker.getTypeAtLocation(access.expression).getSymbol()?.declarations?.[0];
  if (!owner || !(ts.isTypeLiteralNode(owner) || ts.isInterfaceDeclaration(owner))) return undefined;
  const notes = owner.getSourceFile().text.slice(owner.members.end, owner.end);
  // A namespace is absent too when all of its members are skipped.
  for (const path: string[] = []; ts.isPropertyAccessExpression(access); access = access.parent) {
    path.push(access.name.text);
    const reason = notes.split(skippedNote(path))[1]?.split('\n', 1)[0];
    if (reason) return `${path.join('.')} is not available: ${reason}.`;
  }
  return undefined;
}
