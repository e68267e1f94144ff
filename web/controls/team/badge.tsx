import './badge.css';
import type { VNode } from 'preact';

export type Tone = 'plain' | 'good' | 'warning' | 'bad';

export function Badge({ tone = 'plain', children }: { tone?: Tone; children: string }): VNode {
  return (
    <span class="badge" data-tone={tone}>
      {children}
    </span>
  );
}
