import type { VNode } from 'preact';
import { useIde } from '../controls/use-ide.ts';
import type { Layout } from '../model/view/layout.ts';

type Pane = Layout['lowerPane']['value'];

/** A tab that brings `pane` to the front, where `shown` is now. */
export function PaneTab({ pane, shown, label }: { pane: Pane; shown: Pane; label: string }): VNode {
  const { lowerPane } = useIde().layout;
  return (
    <button
      type="button"
      class="tab"
      aria-pressed={shown === pane}
      onClick={() => {
        lowerPane.value = pane;
      }}
    >
      {label}
    </button>
  );
}
