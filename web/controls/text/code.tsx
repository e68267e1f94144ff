import './code.css';
import type { VNode } from 'preact';
import { highlight } from '../../model/text/highlight.ts';

/** Coloured TypeScript. */
export function Code({ text }: { text: string }): VNode {
  return (
    <code>{highlight(text).map(({ kind, text }) => (kind ? <span class={`code-${kind}`}>{text}</span> : text))}</code>
  );
}

export function CodeBlock({ text }: { text: string }): VNode {
  return (
    <pre class="code-block">
      <Code text={text} />
    </pre>
  );
}
