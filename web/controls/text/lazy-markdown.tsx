import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import type { Markdown as Loaded } from './markdown.tsx';

const loaded = signal<typeof Loaded>();

/** Markdown that reads as plain text until its parser has come, which the first screen need not wait for. */
export function Markdown({ text }: { text: string }): VNode {
  const View = loaded.value;
  if (View) return <View text={text} />;
  import('./markdown.tsx').then(
    ({ Markdown }) => {
      loaded.value = Markdown;
    },
    () => {},
  );
  return (
    <div class="markdown">
      <p>{text}</p>
    </div>
  );
}
