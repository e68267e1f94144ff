import type { VNode } from 'preact';
import { lazyView } from '../controls/lazy-view.tsx';
import { useIde } from '../controls/use-ide.ts';
import { DebugButton } from '../features/debugger/debug-button.tsx';
import { EditorPane } from '../features/editor/editor-pane.tsx';
import { ExamplesMenu } from '../features/examples/examples-menu.tsx';
import { FilesPane } from '../features/files/files-pane.tsx';
import { HelpPane } from '../features/help/help-pane.tsx';
import { LibraryPane } from '../features/library/library-pane.tsx';
import { SaveStatus } from '../features/library/save-status.tsx';
import { LinkBanner } from '../features/notices/link-banner.tsx';
import { RunButtons } from '../features/run/run-buttons.tsx';
import { ShareButton } from '../features/share/share-button.tsx';
import { ThemeButton } from '../features/theme/theme-button.tsx';
import { Header } from './header.tsx';
import { Output } from './output.tsx';
import { SidebarButton, useSidebar } from './sidebar.tsx';
import { Workspace } from './workspace.tsx';

const DebugToolbar = lazyView(async () => (await import('../features/debugger/session-views.ts')).Toolbar);
const DebuggerPane = lazyView(async () => (await import('../features/debugger/session-views.ts')).DebuggerPane);

/** What a server with a library shows in place of the usual parts. `bar` lies under the header. */
type Parts = Partial<Record<'status' | 'share' | 'runButtons' | 'bar' | 'library', VNode>>;

/** The `edit` and `read` modes. */
export function Workbench({ status, share, runButtons, bar, library }: Parts): VNode {
  const { layout, debugging } = useIde();
  const sidebar = useSidebar();
  const editable = layout.mode === 'edit';
  const session = debugging.session.value;
  return (
    <>
      <Header menus={editable && <ExamplesMenu />}>
        {editable && (status ?? <SaveStatus />)}
        {sidebar.exists.value && <SidebarButton sidebar={sidebar} />}
        <ThemeButton />
        {editable && (share ?? <ShareButton />)}
        {runButtons ?? (
          <>
            <DebugButton />
            <RunButtons />
          </>
        )}
      </Header>
      {bar}
      <LinkBanner />
      <Workspace
        sidebar={sidebar}
        scripts={
          <>
            {sidebar.hasLibrary.value && (library ?? <LibraryPane />)}
            <FilesPane />
          </>
        }
        editor={<EditorPane toolbar={session && <DebugToolbar session={session} />} />}
        output={<Output />}
        help={<HelpPane />}
        variables={session && <DebuggerPane session={session} />}
      />
    </>
  );
}
