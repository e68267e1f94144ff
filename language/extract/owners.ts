import type { ServiceContract } from '../../core/contract.ts';
import { isListedExactly, memberLabel } from '../../core/kernel.ts';
import { isFromPackage, problemAt } from './compiler.ts';
import type { Extraction } from './extraction.ts';
import { printMembers } from './member-tree.ts';
import { describeMember, type SkippedMember } from './members.ts';
import { type Owner, selectMembers } from './selection.ts';

export interface DescribedOwner extends Pick<ServiceContract, 'members' | 'skipped'> {
  /** The members of its type in the declarations. */
  declarations: string[];
  hasCandidates: boolean;
}

const REMEDY = 'List the class that it needs in types, with live() or convert()';

/** Describes the members of a service or a live class, and reports those that are skipped. */
export function describeOwner(extraction: Extraction, owner: Owner): DescribedOwner {
  const { problems } = extraction;
  const { candidates, mistakes } = selectMembers(extraction, owner);
  problems.push(...mistakes.map((message) => problemAt(owner.node, message)));
  const outcomes = candidates.flatMap((candidate) => describeMember(extraction, owner, candidate) ?? []);
  const described = outcomes.filter((outcome) => 'member' in outcome);
  const skips = outcomes.filter((outcome): outcome is SkippedMember => !('member' in outcome));
  reportSkipped(extraction, owner, skips);
  const underscored = described.filter(({ path }) => path.some((name) => name.startsWith('_')));
  if (underscored.length > 0) {
    const remedy = owner.options ? 'take it out of members' : 'tag it @internal, or wrap the service in expose()';
    const message = `${owner.name}: scripts can use ${someNames(underscored)}. If a name with _ is private, ${remedy}`;
    problems.push(problemAt(owner.node, message, 'warning'));
  }
  const skipped = skips.map((skip) => ({ path: skip.path, reason: reasonForScript(skip) }));
  return {
    members: described.map(({ member }) => member),
    ...(skipped.length > 0 && { skipped: skipped.map(({ path, reason }) => ({ name: path.join('.'), reason })) }),
    declarations: printMembers(described, skipped),
    hasCandidates: candidates.length + mistakes.length > 0,
  };
}

function someNames(members: readonly { path: string[] }[]): string {
  const names = members.slice(0, 3).map(({ path }) => path.join('.') || 'the function itself');
  return names.join(', ') + (members.length > names.length ? ', …' : '');
}

function reasonForScript({ fault }: SkippedMember): string {
  if (!fault) return 'it comes from a package, and the kernel does not list it with expose()';
  return `its ${/^result\b/.test(fault.path) ? '' : 'parameter '}${fault.path} cannot cross, as ${fault.reason}`;
}

function reportSkipped(extraction: Extraction, owner: Owner, skips: SkippedMember[]): void {
  const { checker, problems } = extraction;
  const explain = ({ path, fault }: SkippedMember): string => {
    const label = memberLabel(owner.name, path.join('.'));
    if (!fault)
      return `${label}: it comes from a package, and takes or gives more than plain data. List it with expose()`;
    return `${label}: ${fault.path} has the type ${checker.typeToString(fault.type)}, which cannot cross to or from a script: ${fault.reason}`;
  };
  const listed = skips.filter(({ path }) => owner.options && isListedExactly(owner.options, path));
  for (const skip of listed) {
    const message = `${explain(skip)}. ${REMEDY}, or take it out of members`;
    problems.push(problemAt(isFromPackage(extraction, skip.node) ? owner.node : skip.node, message));
  }
  const others = skips.filter((skip) => !listed.includes(skip));
  if (others.length === 0) return;
  const count = others.length === 1 ? '1 method is' : `${others.length} methods are`;
  const remedy = others.some(({ fault }) => !fault)
    ? 'Wrap the service in expose() to allow more than plain data'
    : 'Use live() or convert() for the classes that cannot cross, or list only the other members with expose()';
  const message = `${owner.name}: ${count} skipped (${someNames(others)}). ${remedy}. \`kernelpad types --verbose\` says why`;
  const details = others.map((skip) => {
    const { file, line } = problemAt(skip.node, '');
    return `${explain(skip)} (${file}:${line})`;
  });
  problems.push({ ...problemAt(owner.node, message, 'warning'), details });
}
