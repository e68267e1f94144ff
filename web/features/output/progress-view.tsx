import type { VNode } from 'preact';
import { shorten } from '../../../sandbox/words.ts';
import type { OutputOf } from '../../model/output/output.ts';

export function ProgressView({ progress: { done, total, label } }: { progress: OutputOf<'progress'> }): VNode {
  const fraction = total > 0 ? Math.min(Math.max(done / total, 0), 1) : 1;
  const name = shorten(label, 200) || 'Progress';
  const count = `${done.toLocaleString('en')} of ${total.toLocaleString('en')}`;
  return (
    <div class="output-progress">
      <span>{name}</span>
      <span class="output-note">{total === 1 ? `${Math.round(fraction * 100)}%` : count}</span>
      <progress aria-label={name} value={fraction} />
    </div>
  );
}
