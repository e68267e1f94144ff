import type { Contract, Docs, MemberContract } from '../../core/contract.ts';
import { list, nearestName } from '../../core/contract.ts';
import type { Session } from '../../core/kernel.ts';
import { memberLabel, QUESTION_KINDS, unknownMember } from '../../core/kernel.ts';

const firstParagraph = (docs: Docs | undefined): string =>
  docs?.summary.split('\n\n', 1)[0]?.replaceAll('\n', ' ') ?? '';
const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');
const entry = (head: string, docs: Docs | undefined): string =>
  [head, indent(firstParagraph(docs))].filter(Boolean).join('\n');

/** What `dir()` prints. */
export function listServices(names: readonly string[], contract: Contract | undefined): string {
  const docsOf = (name: string): Docs | undefined => {
    const service = contract?.services.find((candidate) => candidate.name === name);
    return service?.docs.summary ? service.docs : service?.members.find((member) => !member.name)?.signatures[0]?.docs;
  };
  return names.map((name) => entry(name, docsOf(name))).join('\n') || 'There are no services.';
}

/** What `help()` prints about a service or method, given as `orders` or `orders.find`. Null is any other value. */
export async function helpText(
  subject: string | null,
  names: readonly string[],
  contract: Contract | undefined,
  session: Session,
): Promise<string> {
  const usage = `Give help a service or one of its methods, as in help(${names[0] ?? 'service'}).`;
  if (!subject) return subject === null ? usage : `${listServices(names, contract)}\n\n${usage}`;
  const [name = '', method] = subject.split('.', 2);
  if (name === 'input') return `input.${list([...QUESTION_KINDS], 'and')} each ask a question and give the answer.`;
  if (!names.includes(name)) {
    const nearest = nearestName(name, names);
    return `There is no service named ${name}. ${nearest ? `Did you mean ${nearest}?` : usage}`;
  }
  const service = contract?.services.find((candidate) => candidate.name === name);
  if (!service) {
    const methods = method ? [method] : await session.methods(name);
    return (methods.length > 0 ? methods : ['']).map((one) => `${memberLabel(name, one)}(…)`).join('\n');
  }
  const member = service.members.find((candidate) => candidate.name === (method ?? ''));
  if (member && (method || service.members.length === 1)) return describeMember(name, member);
  if (method)
    return unknownMember(
      name,
      method,
      service.members.map((candidate) => candidate.name),
    );
  const members = service.members.flatMap((one) =>
    one.signatures.map(({ text, docs }) => entry(memberLabel(name, one.name) + text, docs)),
  );
  return [name, service.docs.summary, members.join('\n')].filter(Boolean).join('\n\n');
}

function describeMember(service: string, { name, signatures }: MemberContract): string {
  const parts = signatures.flatMap(({ text, docs, parameters }) => [
    memberLabel(service, name) + text,
    docs.deprecated === undefined ? '' : `Deprecated. ${docs.deprecated}`.trim(),
    docs.summary,
    parameters.flatMap((parameter) => (parameter.docs ? `${parameter.name}: ${parameter.docs}` : [])).join('\n'),
    docs.returns ? `Returns: ${docs.returns}` : '',
    ...(docs.examples ?? []).map((example) => `Example:\n${indent(example)}`),
  ]);
  return parts.filter(Boolean).join('\n\n');
}
