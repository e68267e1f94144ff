import './prompt.css';
import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from '../../controls/button.tsx';
import { keptWith } from '../../controls/kept-with.ts';
import { showOutputEnd } from '../../controls/show-output-end.ts';
import { useIde } from '../../controls/use-ide.ts';
import { createPrompt } from '../../model/explore/prompt.ts';
import type { Suggestion } from '../../model/view/editor.ts';

const MOST_SUGGESTIONS = 60;
const promptOf = keptWith(createPrompt);

/** The field under Output in which to try one expression. */
export function PromptLine(): VNode {
  const ide = useIde();
  const prompt = promptOf(ide);
  const field = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const suggestions = useSignal<Suggestion[]>([]);
  const chosen = useSignal(0);
  /** How far back in the history the field is, and what was being typed before that. */
  const recalled = useRef({ index: -1, draft: '' });
  /** Counts the closings of the list, so that a late answer does not open it again. */
  const closings = useRef(0);
  const isOpen = suggestions.value.length > 0;
  const isWaiting = ide.runs.running.value;

  useLayoutEffect(() => {
    const option = list.current?.children[chosen.value] as HTMLElement | undefined;
    if (option) list.current?.scrollTo({ top: option.offsetTop - 3 * option.offsetHeight });
  });

  function close(): number {
    suggestions.value = [];
    chosen.value = 0;
    return ++closings.current;
  }

  async function suggest({ value, selectionEnd }: HTMLInputElement): Promise<void> {
    const asked = close();
    const text = value.slice(0, selectionEnd ?? value.length);
    const found = await ide.editor.suggest(text).catch(() => []);
    // A name that is written out needs no list, and Enter then tries the line.
    const isWhole = found.some(({ name, start }) => name === text.slice(start));
    if (asked === closings.current && !isWhole) suggestions.value = found.slice(0, MOST_SUGGESTIONS);
  }

  function accept({ name, start }: Suggestion): void {
    field.current?.setRangeText(name, start, field.current.selectionEnd ?? start, 'end');
    close();
  }

  function recall(input: HTMLInputElement, step: number): void {
    const { index, draft } = recalled.current;
    const next = Math.max(-1, Math.min(prompt.history.length - 1, index + step));
    recalled.current = { index: next, draft: index < 0 ? input.value : draft };
    input.value = prompt.history[next] ?? recalled.current.draft;
  }

  function submit(input: HTMLInputElement): void {
    close();
    if (isWaiting || prompt.isBusy.value) return;
    void prompt.evaluate(input.value).then(showOutputEnd);
    showOutputEnd();
    input.value = '';
    recalled.current = { index: -1, draft: '' };
  }

  function onKey(event: KeyboardEvent, input: HTMLInputElement): void {
    const { key } = event;
    const { length } = suggestions.value;
    const suggestion = suggestions.value[chosen.value];
    const step = key === 'ArrowUp' ? -1 : key === 'ArrowDown' ? 1 : 0;
    if (event.isComposing) return;
    if (suggestion && step) chosen.value = (chosen.value + step + length) % length;
    else if (suggestion && (key === 'Enter' || (key === 'Tab' && !event.shiftKey))) accept(suggestion);
    else if (step) recall(input, -step);
    else if (key === 'Enter') submit(input);
    else if (key === 'Escape' && !suggestion && prompt.isBusy.value) prompt.cancel();
    else return void (/^(?:Escape|Arrow|Home|End)/.test(key) && close());
    event.preventDefault();
  }

  return (
    <div class="prompt">
      <span aria-hidden="true">›</span>
      <input
        ref={field}
        role="combobox"
        aria-label="Try a line"
        aria-autocomplete="list"
        aria-expanded={isOpen}
        aria-controls={isOpen ? 'prompt-list' : undefined}
        aria-activedescendant={isOpen ? `prompt-option-${chosen.value}` : undefined}
        placeholder={isWaiting ? 'Try a line once the script has ended' : 'Try a line. It changes nothing'}
        autocapitalize="off"
        autocomplete="off"
        spellcheck={false}
        onInput={({ currentTarget }) => suggest(currentTarget)}
        onKeyDown={(event) => onKey(event, event.currentTarget)}
        onClick={close}
        onBlur={close}
      />
      {prompt.isBusy.value && <Button label="Cancel" look="quiet" onClick={prompt.cancel} />}
      {isOpen && (
        <div id="prompt-list" role="listbox" aria-label="Completions" ref={list}>
          {suggestions.value.map((suggestion, index) => (
            <div
              key={suggestion.name}
              id={`prompt-option-${index}`}
              role="option"
              tabIndex={-1}
              aria-selected={index === chosen.value}
              onMouseDown={(event) => {
                // The field keeps the focus.
                event.preventDefault();
                accept(suggestion);
              }}
            >
              {suggestion.name}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
