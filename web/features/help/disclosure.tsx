import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Icon } from '../../controls/icon.tsx';
import { useIde } from '../../controls/use-ide.ts';
import type { Topic } from '../../model/help/topic.ts';

interface DisclosureProps {
  look: 'service' | 'namespace' | 'member' | 'skipped';
  name: string;
  /** Markdown, whose first paragraph shows while it is closed. */
  summary: string;
  isDeprecated?: boolean;
  badge?: string;
  open: boolean;
  topic: Topic;
  /** What is open after a click. */
  next: Topic | undefined;
  /** Rendered only while open, which is what keeps a large contract cheap. */
  children: ComponentChildren;
}

/** One line of Help, which opens to show its docs. */
export function Disclosure(props: DisclosureProps): VNode {
  const { look, name, summary, isDeprecated, badge, open, topic, next, children } = props;
  const { help, layout } = useIde();
  const { openTopic } = help;
  const element = useRef<HTMLLIElement>(null);
  const current = open && openTopic.value?.member === topic.member;
  useLayoutEffect(() => {
    if (current && element.current) reveal(element.current);
  }, [current && openTopic.value, current && layout.lowerPane.value]);
  return (
    <li class={`entry entry-${look}`} ref={element}>
      <button
        type="button"
        aria-label={name}
        aria-expanded={open}
        onClick={() => {
          openTopic.value = next;
        }}
      >
        <Icon path="M6.5 4.5 10 8l-3.5 3.5" />
        <code>{isDeprecated ? <s>{name}</s> : name}</code>
        {badge && <small class="badge">{badge}</small>}
        {!open && <span>{summary.split('\n\n', 1)[0]?.replace(/\[([^\]]*)\]\([^)]*\)|[`*]/g, '$1')}</span>}
      </button>
      {open && children}
    </li>
  );
}

/** Not `scrollIntoView`, which would also scroll a page that embeds the IDE. */
function reveal(entry: HTMLElement): void {
  const list = entry.closest('.help-list');
  if (!list) return;
  const view = list.getBoundingClientRect();
  const { top, bottom } = entry.getBoundingClientRect();
  list.scrollTop += Math.min(top - view.top - 6, Math.max(0, bottom - view.bottom + 6));
}
