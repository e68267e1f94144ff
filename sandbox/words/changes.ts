import { memberLabel } from '../../core/kernel.ts';
import type { Call, RunResult } from '../run/result.ts';
import { plural } from './plural.ts';

/** Up to this many changes are listed one by one, in order. */
const MOST_LISTED = 20;

export interface Changes {
  /** What the preview found, and that it changed nothing. */
  headline: string;
  /** Why the list may not be what a real run does. */
  caveat?: string;
  /** One call each, or all the calls of one method when there are many changes. */
  groups: [Call, ...Call[]][];
}

export const endsPreview = ({ kind, name }: { kind: string; name: string }): boolean =>
  kind === 'denied' && name === 'PreviewStopped';

/** What a preview's run would have changed. */
export function changesOf(result: RunResult): Changes {
  const calls = result.calls.filter(({ effect }) => effect !== 'readonly');
  const made = calls.filter(({ status }) => status !== 'error' && status !== 'denied');
  const lasting = made.filter(({ effect }) => effect === 'irreversible').length;
  const count = made.length === 0 ? 'no changes' : plural(made.length, 'change');
  const found = result.ok ? `The script would make ${count}` : `Up to where it ended, the script asked for ${count}`;
  const warning = lasting > 0 ? `, of which ${lasting.toLocaleString('en')} cannot be undone` : '';
  return { headline: `Nothing was changed. ${found}${warning}.`, caveat: caveatOf(result), groups: grouped(calls) };
}

function caveatOf(result: RunResult): string | undefined {
  if (result.ok) return undefined;
  return endsPreview(result.error) || result.error.kind === 'cancelled'
    ? 'The preview did not reach the end, so a real run may do more.'
    : 'The script failed. A real run that fails is rolled back, except for what cannot be undone.';
}

function grouped(calls: Call[]): Changes['groups'] {
  if (calls.length <= MOST_LISTED) return calls.map((call) => [call]);
  const groups = new Map<string, [Call, ...Call[]]>();
  for (const call of calls) {
    const label = memberLabel(call.service, call.method);
    const group = groups.get(label);
    if (group) group.push(call);
    else groups.set(label, [call]);
  }
  return [...groups.values()];
}

/** Such as "2,000 calls, 3 failed". */
export function groupSize(calls: Call[]): string {
  const failed = calls.filter(({ status }) => status === 'error').length;
  return plural(calls.length, 'call') + (failed > 0 ? `, ${failed.toLocaleString('en')} failed` : '');
}
