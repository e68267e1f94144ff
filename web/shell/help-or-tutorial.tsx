import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { lazyView } from '../controls/lazy-view.tsx';
import { useIde } from '../controls/use-ide.ts';
import { HelpPane } from '../features/help/help-pane.tsx';

const TutorialPane = lazyView(async () => (await import('../features/tutorial/tutorial-pane.tsx')).TutorialPane);

/** Help, or the tutorial in its place, so that it can be read beside the code. */
export function HelpOrTutorial(): VNode {
  const { layout, runs } = useIde();
  const isReading = useSignal<boolean>();
  const link = useRef<HTMLButtonElement>(null);
  const read = (value: boolean) => (): void => {
    isReading.value = value;
  };
  useLayoutEffect(() => runs.listen(({ type }) => type === 'help' && isReading.peek() && read(false)()), []);
  useLayoutEffect(() => {
    // The button that had the focus has gone.
    if (isReading.value === false && document.activeElement === document.body) link.current?.focus();
  }, [isReading.value]);

  if (isReading.value) return <TutorialPane onClose={read(false)} />;
  const footer = (
    <p class="help-footer">
      New to scripts?{' '}
      <button type="button" class="output-link" ref={link} onClick={read(true)}>
        Tutorial
      </button>
    </p>
  );
  return <HelpPane footer={layout.mode === 'edit' ? footer : undefined} />;
}
