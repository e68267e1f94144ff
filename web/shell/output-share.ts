import { type Signal, useSignal } from '@preact/signals';
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

const USUAL = 40;
const MOST = 66;

/** Room for a chart, a form or several rows of a table, and the prompt, in pixels. */
const WANTED = 356;

/** A chart squeezes itself to fit, and a table scrolls within its figure. */
function isCramped(item: Element): boolean {
  const boxes = [item.closest('.output-list') ?? item, ...item.children];
  return item.querySelector('canvas') !== null || boxes.some((box) => box.scrollHeight > box.clientHeight + 1);
}

/**
 * Output's share of the workspace. A low pane grows for a question, a table or a chart, and gives the room back when
 * they go or the person returns to the editor. Once the person has resized it, it stays as they left it.
 */
export function useOutputShare(workspace: RefObject<HTMLElement | null>): Signal<number> {
  const share = useSignal(USUAL);
  const automatic = useRef<number | undefined>(USUAL);

  useLayoutEffect(() => {
    const root = workspace.current;
    const output = root?.querySelector('.workspace-output');
    if (!root || !output) return;
    const resize = (next: number): void => {
      automatic.current = share.peek() === automatic.current ? next : undefined;
      if (automatic.current) share.value = next;
    };
    let latest: Element | undefined;
    const observer = new MutationObserver(() => {
      const tall = [...output.querySelectorAll('.asking-open, figure')].at(-1);
      if (tall === latest || (tall && !isCramped(tall))) return;
      latest = tall;
      resize(tall ? Math.max(USUAL, Math.min(MOST, (100 * WANTED) / root.clientHeight)) : USUAL);
    });
    observer.observe(output, { childList: true, subtree: true });
    const giveBack = (): void => resize(USUAL);
    const editor = root.querySelector('.workspace-editor');
    for (const name of ['click', 'keydown']) editor?.addEventListener(name, giveBack, true);
    return () => observer.disconnect();
  }, []);

  return share;
}
