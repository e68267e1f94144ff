import { batch, computed, type ReadonlySignal, signal } from '@preact/signals-core';
import type { Page } from '../../../sandbox/http.ts';
import { errorText } from '../text/error-text.ts';

/** A list that a server gives a page at a time. No method rejects. */
export interface Pages<Item> {
  /** Undefined until the first page has come. */
  items: ReadonlySignal<readonly Item[] | undefined>;
  hasMore: ReadonlySignal<boolean>;
  failure: ReadonlySignal<string | undefined>;
  /** Reads the first page anew. */
  restart(): Promise<void>;
  /** Reads anew as many as are shown. */
  refresh(): Promise<void>;
  more(): Promise<void>;
}

export function createPages<Item>(
  read: (paging: { after: string | undefined; limit: number }) => Promise<Page<Item>>,
  limit = 100,
): Pages<Item> {
  const items = signal<readonly Item[]>();
  const next = signal<string>();
  const failure = signal<string>();
  let latest = 0;

  async function load(kept: readonly Item[], from: string | undefined, wanted: number): Promise<void> {
    const turn = ++latest;
    const found = [...kept];
    let after = from;
    try {
      // A page is short, or even empty, when the person may not see all of it.
      do {
        const page = await read({ after, limit });
        if (turn !== latest) return;
        found.push(...page.items);
        after = page.next ?? undefined;
      } while (after && found.length < wanted);
      batch(() => {
        [items.value, next.value, failure.value] = [found, after, undefined];
      });
    } catch (error) {
      if (turn === latest) failure.value = errorText(error);
    }
  }

  const shown = (): readonly Item[] => items.peek() ?? [];
  return {
    items,
    hasMore: computed(() => next.value !== undefined),
    failure,
    restart() {
      next.value = undefined;
      return load([], undefined, limit / 2);
    },
    refresh: () => load([], undefined, Math.max(shown().length, limit / 2)),
    async more() {
      if (next.peek()) await load(shown(), next.peek(), shown().length + limit / 2);
    },
  };
}
