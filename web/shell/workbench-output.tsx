import { useSignalEffect } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from '../controls/button.tsx';
import { useIde } from '../controls/use-ide.ts';
import { PromptLine } from '../features/prompt/prompt-line.tsx';
import { Output } from './output.tsx';

const GROW = 'M9.5 2.5h4v4M13.5 2.5 9 7M6.5 13.5h-4v-4M2.5 13.5 7 9';
const SHRINK = 'M13 7H9V3M9 7l4.5-4.5M3 9h4v4M7 9l-4.5 4.5';

/** Output with the prompt under it. It can cover the other panes, until one of them is needed. */
export function WorkbenchOutput(): VNode {
  const { debugging, layout, runs, script } = useIde();
  const element = useRef<HTMLDivElement>(null);
  const fills = layout.outputFills;

  useSignalEffect(() => {
    void [script.documentId.value, debugging.session.value, layout.lowerPane.value];
    fills.value = false;
  });
  useLayoutEffect(() => {
    const workspace = element.current?.closest('.workspace');
    const giveWay = ({ target }: Event): void => {
      if (!element.current?.contains(target as Node)) fills.value = false;
    };
    workspace?.addEventListener('focusin', giveWay);
    return () => workspace?.removeEventListener('focusin', giveWay);
  }, []);
  // A finished report is read from its start.
  useLayoutEffect(() => {
    if (fills.value && !runs.running.peek()) element.current?.querySelector('.output-list')?.scrollTo({ top: 0 });
  }, [fills.value]);

  const button = (
    <Button
      label="Fill the window"
      icon={fills.value ? SHRINK : GROW}
      look="icon"
      aria-pressed={fills.value}
      onClick={() => {
        fills.value = !fills.value;
      }}
    />
  );
  return (
    <div class="workbench-output" ref={element}>
      <Output more={button} />
      {layout.mode === 'edit' && <PromptLine />}
    </div>
  );
}
