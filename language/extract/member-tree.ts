import { printComment } from './docs.ts';
import { block, memberName } from './layout.ts';
import type { DescribedMember } from './members.ts';

interface Skipped {
  path: string[];
  reason: string;
}

/** Starts the comment that stands in for a skipped member. The script's checker reads it, and completion does not. */
export const skippedNote = (path: readonly string[]): string =>
  `// ${JSON.stringify(path.join('.'))} is not available: `;

/** The members of a type, with nested ones under their first name. Paths start `depth` names down. */
export function printMembers(members: readonly DescribedMember[], skipped: readonly Skipped[], depth = 0): string[] {
  const groups = new Map<string | undefined, DescribedMember[]>();
  for (const each of members) groups.set(each.path[depth], [...(groups.get(each.path[depth]) ?? []), each]);
  const printed = [...groups].flatMap(([name, group]) => {
    const own = group.find(({ path }) => path.length <= depth + 1);
    const label = name === undefined ? '' : memberName(name);
    if (own && group.length === 1) {
      const { member, comments } = own;
      const head = member.property ? `readonly ${label}` : label;
      return comments.map((comment, i) => `${printComment(comment)}${head}${member.signatures[i]?.text};`);
    }
    const below = skipped.filter(({ path }) => path[depth] === name && path.length > depth + 1);
    return `${label}: ${block(printMembers(group, below, depth + 1), '\n\n')};`;
  });
  const isNamespace = (name: string | undefined): boolean =>
    groups.get(name)?.some(({ path }) => path.length > depth + 1) ?? false;
  const notes = skipped
    .filter(({ path }) => path.length === depth + 1 || (path.length > depth && !isNamespace(path[depth])))
    .map(({ path, reason }) => skippedNote(path.slice(depth)) + reason.replace(/\s+/g, ' '));
  return notes.length > 0 ? [...printed, notes.join('\n')] : printed;
}
