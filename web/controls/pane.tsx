import './pane.css';
import type { ComponentChildren, VNode } from 'preact';

interface PaneProps {
  /** The region's accessible name. */
  name: string;
  /** Replaces the name as the visible heading. */
  heading?: ComponentChildren;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Pane({ name, heading, tools, children }: PaneProps): VNode {
  return (
    <section class="pane" aria-label={name}>
      <div class="pane-bar">
        {heading ?? <h2>{name}</h2>}
        {tools}
      </div>
      {children}
    </section>
  );
}
