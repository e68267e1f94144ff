import type { VNode } from 'preact';
import { useIde } from '../controls/use-ide.ts';

// Only the pane itself may be named Help.
const TABS = [
  ['Variables', 'Variables'],
  ['Help', 'Services'],
] as const;

/** Help, or the debugger's pane in its place. Both keep their state while the other shows. */
export function BesideEditor({ help, variables }: { help: VNode; variables?: VNode }): VNode {
  const { lowerPane } = useIde().layout;
  const shown = variables && lowerPane.value !== 'Help' ? 'Variables' : 'Help';
  return (
    <div class="workspace-help">
      {variables && (
        <div class="pane-bar workspace-tabs">
          {TABS.map(([pane, label]) => (
            <button
              key={pane}
              type="button"
              class="tab"
              aria-pressed={shown === pane}
              onClick={() => {
                lowerPane.value = pane;
              }}
            >
              {label}
            </button>
          ))}
        </div>
      )}
      {variables && <div hidden={shown !== 'Variables'}>{variables}</div>}
      <div hidden={shown !== 'Help'}>{help}</div>
    </div>
  );
}
