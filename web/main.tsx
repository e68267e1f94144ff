import './shell/tokens.css';
import './shell/base.css';
import { render } from 'preact';
import { namespaceFor, openSite } from './browser/open-site.ts';
import { browserPlatform, sitePath } from './browser/platform.ts';
import { Failure } from './controls/failure.tsx';
import { greetPage, isInForeignFrame } from './embed/frame/greet.ts';
import { servePage } from './embed/frame/serve-page.ts';
import { type Site, siteBackend } from './model/backend/site-backend.ts';
import { createIde, type Ide } from './model/ide.ts';
import { Page } from './shell/page.tsx';

const root = document.getElementById('ide') as HTMLElement;

const show = (ide: Ide): void => render(<Page ide={ide} />, root);
const showFailure = (title: string) => (error: unknown) =>
  render(<Failure title={Object(error).status === 401 ? 'Please sign in' : title} error={error} />, root);

async function showSite(): Promise<void> {
  // A plain frame on someone else's page shows its link, and none of the person's own scripts.
  const isForeign = isInForeignFrame();
  const backend = await openSite({ embedder: isForeign ? (location.ancestorOrigins?.[0] ?? 'null') : undefined });
  const platform = browserPlatform(namespaceFor(isForeign ? null : sitePath(), backend));
  if (backend.team && !isForeign) {
    const { teamPage } = await import('./shell/team/team-page.tsx');
    return render(await teamPage(backend, backend.team, platform), root);
  }
  const ide = createIde(backend, platform, { showsLibrary: !isForeign });
  // An edited kernel is swapped in under the script that is being written.
  import.meta.hot?.accept(
    'virtual:kernelpad/site',
    (site) => site && ide.connect(siteBackend(site as unknown as Site)),
  );
  // Nothing is shown before a link has opened, so that nobody takes their own script for the one they were sent.
  await ide.address.follow();
  show(ide);
  // Once TypeScript has answered, the page has nothing else to load.
  await ide.problems.settled().catch(() => {});
  ide.backend.peek().warmUp();
}

const greeting = greetPage();
if (greeting) greeting.then((page) => servePage(page, show)).catch(showFailure('The IDE could not be loaded'));
else showSite().catch(showFailure('The kernel could not be loaded'));
