import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { keptWith } from '../kept-with.ts';

const FIRST_CHARACTERS = 10_000;
const LARGEST_STEP = 100_000;

const shownOf = keptWith(() => signal(FIRST_CHARACTERS));

/** The part of a text to show for now, because laying out megabytes at once would freeze the page. */
export function firstPart(owner: object, text: string): { part: string; more?: VNode } {
  if (text.length <= FIRST_CHARACTERS) return { part: text };
  const shown = shownOf(owner);
  if (text.length <= shown.value) return { part: text };
  const showMore = (): void => {
    shown.value += Math.min(shown.value * 3, LARGEST_STEP);
  };
  return {
    part: text.slice(0, shown.value).replace(/[\uD800-\uDBFF]$/, ''),
    more: (
      <button type="button" class="output-link output-more" onClick={showMore}>
        … show more
      </button>
    ),
  };
}

export function LongText({ owner, text }: { owner: object; text: string }): VNode {
  const { part, more } = firstPart(owner, text);
  return (
    <pre class="output-text">
      {part}
      {more}
    </pre>
  );
}
