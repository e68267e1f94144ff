import type { Contract, ServiceContract } from '../../../core/contract.ts';
import { highlight } from '../text/highlight.ts';

/** An entry in Help. */
export interface Topic {
  /** Or a live class. */
  service: string;
  /** A path with dots, to a member or a namespace. Empty for a service that is itself a function. */
  member?: string;
}

/** How a script writes it. */
export function topicName({ service, member }: Topic): string {
  return member ? `${service}.${member}` : service;
}

/** How far back to look, which keeps typing in a long file cheap. */
const REACH = 4000;
const REFERENCE =
  /(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Continue}$]+(?:\s*\??\.\s*[\p{ID_Continue}$]+)*(?:\s*\??\.\s*)?$/u;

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

/** The names in the `a.b.c` that the code ends with. After a dot, the last is empty. */
export function namesAtEnd(code: string): string[] {
  return REFERENCE.exec(code.slice(-300))?.[0].split(/\s*\??\.\s*/) ?? [];
}

/** The service or member at `offset`, or else the one whose arguments are being written there. */
export function topicAt(text: string, offset: number, contract: Pick<Contract, 'services'>): Topic | undefined {
  const rest = /^[\p{ID_Continue}$]*(?:\.[\p{ID_Continue}$]+)*/u.exec(text.slice(offset, offset + 200))?.[0] ?? '';
  const find = (code: string): Topic | undefined => declared(namesAtEnd(code), contract.services);
  const code = codeBefore(text, offset);
  let topic = find(code + rest);
  for (let index = code.length - 1, depth = 0; !topic && index >= 0; index--) {
    if (code[index] === ')') depth++;
    else if (code[index] === '(' && depth > 0) depth--;
    else if (code[index] === '(') topic = find(code.slice(0, index));
  }
  return topic;
}

/** The entry for `stripe.customers.list`, or for as much of its start as there is one. */
export function topicNamed(name: string, services: ServiceContract[]): Topic | undefined {
  return declared(name.split('.'), services);
}

/** Whether the path `inner` is `outer` or lies below it. */
export const isWithin = (inner: string, outer: string): boolean => inner === outer || inner.startsWith(`${outer}.`);

function declared([owner, ...names]: string[], services: ServiceContract[]): Topic | undefined {
  const service = services.find(({ name }) => name === owner);
  if (!service) return undefined;
  const { members, skipped = [] } = service;
  const paths = names.map((_, index) => names.slice(0, index + 1).join('.'));
  const member = ['', ...paths].findLast(
    (path) => members.some(({ name }) => isWithin(name, path)) || skipped.some(({ name }) => name === path),
  );
  return { service: service.name, member };
}
