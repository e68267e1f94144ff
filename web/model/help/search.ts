import type { MemberContract, ServiceContract } from '../../../core/contract.ts';
import { topicName } from './topic.ts';

export interface Entry {
  service: ServiceContract;
  member: MemberContract;
}

/** Indexes services. The search finds the members that match every word, best first. */
export function helpSearch(services: ServiceContract[]): (query: string) => Entry[] {
  const index = services.flatMap((service) =>
    service.members.map((member) => {
      const name = topicName({ service: service.name, member: member.name }).toLowerCase();
      const docs = member.signatures.flatMap(({ text, docs, parameters }) => [
        text,
        docs.summary,
        docs.returns,
        ...parameters.map((parameter) => parameter.docs),
      ]);
      const own = `${name} ${docs.join(' ').toLowerCase()}`;
      return { service, member, texts: [name, own, `${own} ${service.docs.summary.toLowerCase()}`] };
    }),
  );
  return (query) => {
    const words = query.toLowerCase().split(/[\s()]+/);
    const ranks: Entry[][] = [[], [], []];
    for (const entry of index) {
      ranks[entry.texts.findIndex((text) => words.every((word) => text.includes(word)))]?.push(entry);
    }
    return ranks.flat();
  };
}
