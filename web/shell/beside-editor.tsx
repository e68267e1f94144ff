import type { VNode } from 'preact';
import { useIde } from '../controls/use-ide.ts';
import { PaneTab } from './pane-tab.tsx';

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
            <PaneTab key={pane} pane={pane} shown={shown} label={label} />
          ))}
        </div>
      )}
      {variables && <div hidden={shown !== 'Variables'}>{variables}</div>}
      <div hidden={shown !== 'Help'}>{help}</div>
    </div>
  );
}
