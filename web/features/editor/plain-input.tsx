import { type Signal, useSignal } from '@preact/signals';
import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useIde } from '../../controls/use-ide.ts';
import { earlyMembers } from '../../model/help/early-members.ts';
import { METRICS } from './monaco/metrics.ts';

export interface PlainInputProps {
  field: RefObject<HTMLTextAreaElement | null>;
  /** Set while a word is being composed or completed, when Monaco must not take over. */
  isBusy: Signal<boolean>;
}

interface Choices {
  names: string[];
  /** The offset of what a choice replaces. */
  start: number;
  chosen: number;
}

const MOST_CHOICES = 10;

/** An invisible field over the plain view. It takes typing, and completes the members of services. */
export function PlainInput({ field, isBusy }: PlainInputProps): VNode {
  const { script, contract } = useIde();
  const choices = useSignal<Choices>();
  const list = useRef<HTMLDivElement>(null);
  const typedText = useRef<string>(undefined);
  // A field has only this kind of line end.
  const text = script.activeText.value.replace(/\r\n?/g, '\n');
  const shown = choices.value;

  function offer(next?: Choices): void {
    choices.value = next;
    isBusy.value = next !== undefined;
  }

  function edited({ value, selectionStart }: HTMLTextAreaElement, isComposing: boolean): void {
    typedText.current = value;
    script.writeFile(script.activeFile.peek(), value);
    if (isComposing) return;
    const { typed = '', children } = earlyMembers(contract.peek(), value, selectionStart) ?? {};
    const fits = (name: string): boolean => name !== typed && name.toLowerCase().startsWith(typed.toLowerCase());
    const names = [...(children?.keys() ?? [])].filter(fits).sort().slice(0, MOST_CHOICES);
    offer(names.length > 0 ? { names, start: selectionStart - typed.length, chosen: 0 } : undefined);
  }

  function accept({ names, start }: Choices, index: number): void {
    const input = field.current as HTMLTextAreaElement;
    input.setRangeText(names[index] as string, start, input.selectionEnd, 'end');
    script.writeFile(script.activeFile.peek(), input.value);
    offer();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const open = choices.peek();
    const { key, ctrlKey, metaKey, isComposing } = event;
    if (!open || isComposing) return;
    if (ctrlKey || metaKey || /^(Escape|Arrow(Left|Right)|Home|End|Page)/.test(key)) {
      offer();
    } else if (key === 'Enter' || key === 'Tab') {
      event.preventDefault();
      accept(open, open.chosen);
    } else if (key === 'ArrowDown' || key === 'ArrowUp') {
      event.preventDefault();
      const { length } = open.names;
      offer({ ...open, chosen: (open.chosen + (key === 'ArrowDown' ? 1 : length - 1)) % length });
    }
  }

  // The list belongs to this field and its text. It goes when something else replaces either.
  useLayoutEffect(() => () => offer(), []);
  useLayoutEffect(() => {
    if (text !== typedText.current) offer();
  }, [text]);

  useLayoutEffect(() => {
    const view = list.current?.closest('.plain-view');
    if (!view || !list.current) return;
    // Not `scrollIntoView`, which would also scroll a page that embeds the IDE.
    view.scrollTop += Math.max(0, list.current.getBoundingClientRect().bottom - view.getBoundingClientRect().bottom);
  }, [shown?.start]);

  const lines = text.slice(0, shown?.start ?? 0).split('\n');
  return (
    <>
      <textarea
        ref={field}
        aria-label="Script, while the editor loads"
        aria-activedescendant={shown && `plain-choice-${shown.chosen}`}
        value={text}
        wrap="off"
        spellcheck={false}
        autocapitalize="off"
        onInput={(event) => edited(event.currentTarget, event.isComposing)}
        onCompositionStart={() => {
          choices.value = undefined;
          isBusy.value = true;
        }}
        onCompositionEnd={({ currentTarget }) => edited(currentTarget, false)}
        onKeyDown={onKeyDown}
        onPointerDown={() => offer()}
        onBlur={() => offer()}
      />
      {shown && (
        <div
          ref={list}
          class="plain-choices"
          role="listbox"
          aria-label="Members"
          style={{ top: `${lines.length * METRICS.lineHeight}px`, left: `${lines.at(-1)?.length}ch` }}
        >
          {shown.names.map((name, index) => (
            <div
              key={name}
              id={`plain-choice-${index}`}
              role="option"
              tabIndex={-1}
              aria-selected={index === shown.chosen}
              onMouseDown={(event) => {
                event.preventDefault();
                accept(shown, index);
              }}
            >
              {name}
            </div>
          ))}
        </div>
      )}
    </>
  );
}
