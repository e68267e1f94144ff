import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Docs, ServiceContract } from '../../../core/contract.ts';
import { Icon } from '../../controls/icon.tsx';
import { Markdown } from '../../controls/text/markdown.tsx';
import { useIde } from '../../controls/use-ide.ts';
import type { Entry } from '../../model/help/search.ts';
import { type Topic, topicName } from '../../model/help/topic.ts';
import { CopyAddress } from './copy-address.tsx';
import { Examples, MemberDocs } from './member-docs.tsx';

export function ServiceEntry({ service }: { service: ServiceContract }): VNode {
  const { openTopic } = useIde().help;
  const [first] = service.members;
  if (first?.name === '' && service.members.length === 1)
    return <MemberEntry service={service} member={first} standalone />;
  const open = openTopic.value?.service === service.name;
  const topic = { service: service.name };
  return (
    <Disclosure
      look="service"
      name={service.name}
      docs={service.docs}
      open={open}
      topic={topic}
      next={open ? undefined : topic}
    >
      <div class="help-docs">
        <Markdown text={service.docs.summary} />
        <Examples examples={service.docs.examples} service={service.name} />
        {openTopic.value?.member === undefined && <CopyAddress topic={topic} />}
      </div>
      <ul>
        {open && service.members.map((member) => <MemberEntry key={member.name} service={service} member={member} />)}
      </ul>
    </Disclosure>
  );
}

/** A `standalone` entry is not listed under its service, so it gives the full name. */
export function MemberEntry({ service, member, standalone }: Entry & { standalone?: boolean }): VNode {
  const { openTopic } = useIde().help;
  const topic = { service: service.name, member: member.name };
  const open = openTopic.value?.service === service.name && openTopic.value.member === member.name;
  const docs = member.signatures[0]?.docs ?? service.docs;
  const name = standalone || member.name === '' ? topicName(topic) : member.name;
  return (
    <Disclosure
      look="member"
      name={name}
      docs={docs}
      open={open}
      topic={topic}
      next={open ? { service: service.name } : topic}
    >
      <MemberDocs service={service} member={member} />
    </Disclosure>
  );
}

interface DisclosureProps {
  look: 'service' | 'member';
  name: string;
  docs: Docs;
  open: boolean;
  topic: Topic;
  /** What is open after a click. */
  next: Topic | undefined;
  /** Rendered only while open, which is what keeps a large contract cheap. */
  children: ComponentChildren;
}

function Disclosure({ look, name, docs, open, topic, next, children }: DisclosureProps): VNode {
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
        <code>{docs.deprecated === undefined ? name : <s>{name}</s>}</code>
        {!open && <span>{docs.summary.split('\n\n', 1)[0]?.replace(/[`*]/g, '')}</span>}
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
