import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { lazyView } from '../controls/lazy-view.tsx';
import { useIde } from '../controls/use-ide.ts';
import { DebugButton } from '../features/debugger/debug-button.tsx';
import { EditorPane } from '../features/editor/editor-pane.tsx';
import { ExamplesMenu } from '../features/examples/examples-menu.tsx';
import { FilesPane } from '../features/files/files-pane.tsx';
import { LibraryPane } from '../features/library/library-pane.tsx';
import { SaveStatus } from '../features/library/save-status.tsx';
import { LinkBanner } from '../features/notices/link-banner.tsx';
import { RunButtons } from '../features/run/run-buttons.tsx';
import { ShareButton } from '../features/share/share-button.tsx';
import { ThemeButton } from '../features/theme/theme-button.tsx';
import { keepBreakpoints } from '../model/debugger/keep-breakpoints.ts';
import { Header } from './header.tsx';
import { HelpOrTutorial } from './help-or-tutorial.tsx';
import { SidebarButton, useSidebar } from './sidebar.tsx';
import { WorkbenchOutput } from './workbench-output.tsx';
import { Workspace } from './workspace.tsx';

const DebugToolbar = lazyView(async () => (await import('../features/debugger/session-views.ts')).Toolbar);
const DebuggerPane = lazyView(async () => (await import('../features/debugger/session-views.ts')).DebuggerPane);

/** What a server with a library shows in place of the usual parts. `bar` lies under the header. */
type Parts = Partial<Record<'status' | 'share' | 'runButtons' | 'bar' | 'library', VNode>>;

/** The `edit` and `read` modes. */
export function Workbench({ status, share, runButtons, bar, library }: Parts): VNode {
  const { layout, debugging, preferences, script } = useIde();
  useLayoutEffect(() => keepBreakpoints(debugging.breakpoints, script, preferences), []);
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
        output={<WorkbenchOutput />}
        help={<HelpOrTutorial />}
        variables={session && <DebuggerPane session={session} />}
      />
    </>
  );
}
