import type { VNode } from 'preact';
import { valueText } from '../../../sandbox/words.ts';
import { keptWith } from '../kept-with.ts';
import { LongText } from './long-text.tsx';
import { Unfolding } from './tree-view.tsx';
import { valueTree } from './value-tree.ts';

/** A value with more lines than this is summed up in one, to be unfolded. */
const MAX_LINES = 20;

const shownOf = keptWith(({ value }: { value: unknown }) => {
  if (typeof value === 'string') return { text: value };
  const tree = valueTree(value);
  const text = valueText(value);
  if (!('children' in tree)) return { text };
  return { text: text.split('\n').length > MAX_LINES ? tree.text : text, trees: [tree] };
});

/** Any value, whole or ready to unfold. What is unfolded is remembered with `item`. */
export function Value({ item }: { item: { value: unknown } }): VNode {
  const { text, trees } = shownOf(item);
  const view = <LongText owner={item} text={text} />;
  return trees ? <Unfolding trees={trees}>{view}</Unfolding> : view;
}

/** What the script returned, or a value that the person asked to see. */
export function ValueView({ item }: { item: { value: unknown; title?: string } }): VNode {
  return (
    <div class="output-card">
      <div class="output-card-bar">
        <strong>{item.title ?? 'Result'}</strong>
      </div>
      <Value item={item} />
    </div>
  );
}
