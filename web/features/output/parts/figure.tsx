import type { ComponentChildren, VNode } from 'preact';
import { shorten } from '../../../../sandbox/words.ts';

interface FigureProps {
  title?: string;
  note: string;
  tools: ComponentChildren;
  children: ComponentChildren;
}

/** The frame of a table or a chart. */
export function Figure({ title, note, tools, children }: FigureProps): VNode {
  return (
    <figure class="output-figure">
      <figcaption>
        {title && <strong class="output-title">{shorten(title, 200)}</strong>}
        <span class="output-note">{note}</span>
        {tools}
      </figcaption>
      {children}
    </figure>
  );
}
