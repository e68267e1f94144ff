import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { useIde } from '../../controls/use-ide.ts';
import type { Item } from '../../model/output/output.ts';
import { type GuestView, ItemView } from './item-view.tsx';

/** The height of a one-line log, which stands in for an item that has never been drawn. */
const LINE_HEIGHT = 22;

/** Draws only the pages near the view, and stays at the end until the person scrolls away from it. */
export function ItemList({ viewOf }: { viewOf: GuestView }): VNode {
  const { pages } = useIde().output;
  const scroller = useRef<HTMLDivElement>(null);
  const content = useRef<HTMLDivElement>(null);

  useLayoutEffect(
    () => (scroller.current && content.current ? followEnd(scroller.current, content.current) : undefined),
    [],
  );

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div class="output-list" ref={scroller} tabIndex={0}>
      <div ref={content}>
        {pages.value.map((items, index, all) => (
          <Page key={index} items={items} last={index === all.length - 1} viewOf={viewOf} />
        ))}
      </div>
    </div>
  );
}

function followEnd(scroller: HTMLElement, content: HTMLElement): () => void {
  let following = true;
  let top = 0;
  scroller.onscroll = () => {
    if (scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < LINE_HEIGHT) following = true;
    else if (scroller.scrollTop < top) following = false;
    top = scroller.scrollTop;
  };
  // What the person unfolds must stay under their pointer.
  content.onclick = (event) => {
    if (event.target instanceof Element && event.target.closest('.output-toggle, .output-more')) following = false;
  };
  const observer = new ResizeObserver(() => {
    if (!following) return;
    scroller.scrollTop = scroller.scrollHeight;
    top = scroller.scrollTop;
  });
  observer.observe(content);
  observer.observe(scroller);
  return () => observer.disconnect();
}

function Page({ items, last, viewOf }: { items: readonly Item[]; last: boolean; viewOf: GuestView }): VNode {
  const element = useRef<HTMLDivElement>(null);
  const near = useSignal(false);
  const measured = useRef<number>(undefined);

  useLayoutEffect(() => {
    const page = element.current;
    if (!page) return;
    const observer = new IntersectionObserver(
      (entries) => {
        if (page.hasChildNodes() && page.offsetHeight > 0) measured.current = page.offsetHeight;
        near.value = entries.at(-1)?.isIntersecting ?? false;
      },
      { root: page.closest('.output-list'), rootMargin: '800px 0px' },
    );
    observer.observe(page);
    return () => observer.disconnect();
  }, []);

  const drawn = near.value || last;
  const views = useMemo(
    () => drawn && items.map((item) => <ItemView key={item} item={item} viewOf={viewOf} />),
    [drawn, items],
  );
  return (
    <div ref={element} style={{ height: drawn ? 'auto' : `${measured.current ?? items.length * LINE_HEIGHT}px` }}>
      {views}
    </div>
  );
}
