import type { Contract } from '../../core/contract.ts';
import { memberLabel } from '../../core/kernel.ts';
import type { Call } from '../run/result.ts';

export interface NamedValue {
  name: string;
  value: unknown;
}

export interface CallWords {
  /** Such as `orders.refund`. */
  label: string;
  /** The first sentence of the method's docs, as plain text. Empty when it has none. */
  summary: string;
  args: NamedValue[];
}

export const NOT_KEPT = 'The run saw too much data to keep these values.';

/** What became of a call that gave no result. */
export function outcomeOf({ status, error }: Call): string | undefined {
  if (status === 'error') return `Failed: ${error?.message}`;
  return { ok: undefined, pending: 'Did not finish', skipped: 'Not called', denied: 'Refused' }[status];
}

/** A call in the words of its method's docs. */
export function callWords(call: Pick<Call, 'service' | 'method' | 'args'>, contract: Contract | undefined): CallWords {
  const { service, method, args = [] } = call;
  const members = [...(contract?.services ?? []), ...(contract?.live ?? [])].find(
    ({ name }) => name === service,
  )?.members;
  const signatures = members?.find(({ name }) => name === method)?.signatures ?? [];
  const signature = signatures.find(({ parameters }) => parameters.length >= args.length) ?? signatures.at(-1);
  const nameOf = (index: number): string => {
    const parameter = signature?.parameters[index];
    return parameter && !parameter.rest ? parameter.name : `argument ${index + 1}`;
  };
  return {
    label: memberLabel(service, method),
    summary: firstSentence(signature?.docs.summary ?? ''),
    args: args.map((value, index) => ({ name: nameOf(index), value })),
  };
}

function firstSentence(markdown: string): string {
  const [paragraph = ''] = markdown.split(/\n\s*\n/);
  const plain = paragraph.replace(/\[([^\]]*)\]\([^)]*\)|\*\*|`/g, '$1').replace(/\s+/g, ' ');
  return (plain.split(/(?<=[.!?])(?<!\be\.g\.|\bi\.e\.) (?=\p{Lu})/u)[0] ?? '').trim();
}
