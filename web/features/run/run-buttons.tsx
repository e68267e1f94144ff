import type { VNode } from 'preact';
import { Button } from '../../controls/button.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { useKeys } from '../../controls/use-keys.ts';

export const RUN_KEYS = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘+Enter' : 'Ctrl+Enter';

export function useRunKeys(): void {
  const { runs } = useIde();
  useKeys((event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    // A key that is held down must not repeat a script's effects.
    if (!event.repeat) void runs.start();
  });
}

const EYE = 'M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM8 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4z';

/** The buttons that stand beside Run in every mode. */
export function StopAndPreview(): VNode {
  const { running, start, stop } = useIde().runs;
  return (
    <>
      <Button label="Stop" icon="M4 4h8v8H4z" look="danger" unavailable={!running.value} onClick={stop} />
      <Button
        label="Preview"
        icon={EYE}
        title="Preview: see what the script would do, and change nothing"
        unavailable={running.value}
        onClick={() => start({ preview: true })}
      />
    </>
  );
}

export function RunButtons(): VNode {
  const { running, start } = useIde().runs;
  useRunKeys();
  return (
    <>
      <StopAndPreview />
      <Button
        label="Run"
        icon="M4.5 3v10l8.5-5z"
        look="primary"
        title={`Run (${RUN_KEYS})`}
        aria-keyshortcuts="Control+Enter Meta+Enter"
        unavailable={running.value}
        onClick={() => start()}
      />
    </>
  );
}
