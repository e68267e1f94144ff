import './forms-view.css';
import type { VNode } from 'preact';
import { Button } from '../../controls/button.tsx';
import { useTeam } from '../../controls/team/use-team.ts';
import { PublishedPane } from '../../features/library/team/published-pane.tsx';
import { LinkBanner } from '../../features/notices/link-banner.tsx';
import { ThemeButton } from '../../features/theme/theme-button.tsx';
import { Header } from '../header.tsx';
import { RunView } from '../run-view.tsx';
import { ScriptBar } from './script-bar.tsx';

/** The published scripts, with the form and Output of the one that is open. */
export function FormsView(): VNode {
  const { may, navigation, scripts } = useTeam();
  const script = scripts.current.value;
  return (
    <>
      <Header menus={undefined}>
        {!script && may.includes('write') && <Button label="Open the editor" onClick={() => navigation.go()} />}
        <ThemeButton />
      </Header>
      <div class="forms">
        <PublishedPane />
        {script ? (
          <div class="forms-script">
            <ScriptBar />
            <RunView key={script.id} title={script.name} />
          </div>
        ) : (
          <main class="forms-script">
            <LinkBanner />
            <p class="pane-note">Choose a script to see its form. Nothing runs until you press Run.</p>
          </main>
        )}
      </div>
    </>
  );
}
