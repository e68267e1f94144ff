import './workspace.css';
import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useIde } from '../controls/use-ide.ts';
import { LOWER_PANES } from '../model/view/layout.ts';
import { BesideEditor } from './beside-editor.tsx';
import { useOutputShare } from './output-share.ts';
import { PaneTab } from './pane-tab.tsx';
import type { Sidebar } from './sidebar.tsx';
import { Splitter } from './splitter.tsx';

interface WorkspaceProps {
  sidebar: Sidebar;
  /** What the sidebar holds. */
  scripts: VNode;
  editor: VNode;
  output: VNode;
  help: VNode;
  /** The debugger's pane, while there is one. */
  variables?: VNode;
}

/** One grid serves every width, so that no pane is rebuilt when the window changes. */
export function Workspace({ sidebar, scripts, editor, output, help, variables }: WorkspaceProps): VNode {
  const { lowerPane, outputFills } = useIde().layout;
  const hasSidebar = sidebar.exists.value;
  const isOpen = sidebar.isOpen.value;
  const sidebarShare = useSignal(16);
  const element = useRef<HTMLElement>(null);
  const outputShare = useOutputShare(element);
  const helpShare = useSignal(26);
  const sizes = {
    '--sidebar': hasSidebar && isOpen ? `${sidebarShare.value}%` : '0px',
    '--output': `${outputShare.value}%`,
    '--help': `${helpShare.value}%`,
  };
  const offered = LOWER_PANES.filter(
    (name) => (hasSidebar || name !== 'Scripts') && (variables || name !== 'Variables'),
  );
  const lower = offered.includes(lowerPane.value) ? lowerPane.value : 'Output';
  return (
    <main
      class="workspace"
      style={sizes}
      ref={element}
      data-lower={lower}
      data-sidebar={isOpen}
      data-output-fills={outputFills.value}
    >
      {hasSidebar && (
        // Once in use, it must not close under someone who deletes their second file.
        <div class="workspace-sidebar" onFocusIn={() => isOpen && sidebar.choose(true)}>
          {scripts}
        </div>
      )}
      {hasSidebar && <Splitter pane="the sidebar" edge="left" share={sidebarShare} />}
      <div class="workspace-editor">{editor}</div>
      <Splitter pane="Output" edge="bottom" share={outputShare} />
      <div class="workspace-switch">
        {offered.map((name) => (
          <PaneTab
            key={name}
            pane={name}
            shown={lower}
            label={name === 'Scripts' && !sidebar.hasLibrary.value ? 'Files' : name}
          />
        ))}
      </div>
      <div class="workspace-output">{output}</div>
      <Splitter pane="Help" edge="right" share={helpShare} />
      <BesideEditor help={help} variables={variables} />
    </main>
  );
}
