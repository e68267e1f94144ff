import type { Contract, ServiceContract } from '../../../core/contract.ts';
import { highlight } from '../text/highlight.ts';

/** An entry in Help. */
export interface Topic {
  service: string;
  /** Empty for a service that is itself a function. */
  member?: string;
}

/** How a script writes it. */
export function topicName({ service, member }: Topic): string {
  return member ? `${service}.${member}` : service;
}

/** How far back to look, which keeps typing in a long file cheap. */
const REACH = 4000;
const REFERENCE = /(?<![\p{ID_Continue}$]|[^.]\.)([\p{ID_Continue}$]+)(?:\s*\??\.\s*([\p{ID_Continue}$]*))?$/u;

/** The code that leads up to `offset`, with comments and strings blanked, but not what templates interpolate. */
export function codeBefore(text: string, offset: number): string {
  const start = offset > REACH ? text.lastIndexOf('\n', offset - REACH) + 1 : 0;
  return highlight(text.slice(start, offset))
    .map(({ kind, text }) => {
      if (kind !== 'comment' && kind !== 'string') return text;
      return (text.startsWith('`') && /\$\{([^}]*)$/.exec(text)?.[1]) || '""';
    })
    .join('');
}

/** The `name` or `name.member` that the code ends with. */
export function referenceAtEnd(code: string): Topic | undefined {
  const [, service, member] = REFERENCE.exec(code.slice(-300)) ?? [];
  return service === undefined ? undefined : { service, member };
}

/** The service or member at `offset`, or else the one whose arguments are being written there. */
export function topicAt(text: string, offset: number, contract: Pick<Contract, 'services'>): Topic | undefined {
  const rest = /^[\p{ID_Continue}$]*(?:\.[\p{ID_Continue}$]+)?/u.exec(text.slice(offset, offset + 200))?.[0] ?? '';
  const word = rest.split('.')[0] ?? '';
  const find = (code: string): Topic | undefined => declared(referenceAtEnd(code), contract.services);
  const code = codeBefore(text, offset);
  let topic = find(code + rest) ?? find(code + word);
  for (let index = code.length - 1, depth = 0; !topic && index >= 0; index--) {
    if (code[index] === ')') depth++;
    else if (code[index] === '(' && depth > 0) depth--;
    else if (code[index] === '(') topic = find(code.slice(0, index));
  }
  return topic;
}

/** The entry for `orders.find`, or for `orders` if it has no such member. */
export function topicNamed(name: string, services: ServiceContract[]): Topic | undefined {
  const [service = '', member] = name.split('.', 2);
  return declared({ service, member }, services);
}

function declared(reference: Topic | undefined, services: ServiceContract[]): Topic | undefined {
  const service = services.find(({ name }) => name === reference?.service);
  const member = service?.members.find(({ name }) => name === (reference?.member ?? ''));
  return service && { service: service.name, member: member?.name };
}
