import { effect, type ReadonlySignal, signal } from '@preact/signals-core';
import type { Action } from '../../../sandbox/http.ts';
import type { Ide, Platform } from '../ide.ts';
import { parseFragment } from '../share/fragment.ts';
import type { Preferences } from '../storage/preferences.ts';
import { errorText } from '../text/error-text.ts';
import type { Mode } from '../view/layout.ts';
import type { PastRun, TeamClient } from './api/client.ts';
import type { PastRuns } from './past-runs.ts';
import { fragmentOf, type Place, parsePlace } from './place.ts';
import type { Scripts } from './scripts.ts';

export interface Visitor {
  /** Goes to another fragment of this page, as a link does. */
  visit(hash: string): void;
  reload(): void;
}

/** Opens what the address names. A page has one mode, so it is loaded again for a place that needs another. */
export interface Navigation {
  /** The past run that this page was opened to step through. */
  replayed: ReadonlySignal<PastRun | undefined>;
  follow(): Promise<void>;
  /** With no place, goes to the person's first page. */
  go(place?: Place): void;
  linkTo(place: Place): string;
}

interface Parts {
  client: TeamClient;
  ide: Ide;
  may: readonly Action[];
  pastRuns: PastRuns;
  platform: Platform & Visitor;
  preferences: Preferences;
  scripts: Scripts;
}

const LAST_OPENED = 'last-opened';
const ONLY_PUBLISHED = 'This link holds code of its own, but you may run only published scripts.';

export async function modeFor(hash: string, may: readonly Action[], client: TeamClient): Promise<Mode> {
  const place = parsePlace(hash);
  if (place?.kind === 'form') return 'run';
  if (place?.kind === 'run') return 'read';
  if (may.includes('write')) return 'edit';
  // Why a script cannot be read is said when it is opened.
  const saved = place && (await client.read(place.id).catch(() => undefined));
  if (saved?.may.includes('write')) return 'edit';
  return saved?.may.includes('publish') ? 'read' : 'run';
}

export function createNavigation({ client, ide, may, pastRuns, platform, preferences, scripts }: Parts): Navigation {
  const { addressBar } = platform;
  const { address, layout, library, notices } = ide;
  const replayed = signal<PastRun>();

  async function open(hash: string): Promise<void> {
    const place = parsePlace(hash);
    if (place?.kind === 'run') replayed.value = await pastRuns.stepThrough(place.id);
    else if (place) await scripts.open(place.id);
    else if (layout.mode === 'edit') await address.open();
    else if (parseFragment(hash)) throw new Error(ONLY_PUBLISHED);
  }

  const visit = (hash: string): Promise<void> =>
    open(hash).catch((error: unknown) =>
      notices.notify({ text: `Nothing was opened. ${errorText(error)}`, tone: 'error', topic: 'scripts' }),
    );

  async function openLast(): Promise<void> {
    const id = preferences.read(LAST_OPENED);
    // It may have been deleted since, which is no news to open with.
    if (typeof id === 'string' && !(await scripts.open(id))) notices.dismiss('scripts');
  }

  /** The address of a saved script is its short link. */
  function nameOpenScript(): void {
    const [id, isSaved] = [library.openId.value, library.isInLibrary.value];
    const kind = parsePlace(addressBar.hash())?.kind;
    if (isSaved) addressBar.replace(`#${fragmentOf({ kind: layout.mode === 'run' ? 'form' : 'saved', id })}`, id);
    else if (kind && layout.mode === 'edit') addressBar.replace('', id);
    if (isSaved && layout.mode === 'edit') preferences.write(LAST_OPENED, id);
  }

  return {
    replayed,
    async follow() {
      const first = addressBar.hash();
      await (layout.mode === 'edit' && !parsePlace(first) && !parseFragment(first) ? openLast() : visit(first));
      effect(nameOpenScript);
      if (layout.mode === 'edit') address.rememberOpened();
      addressBar.watch(async () => {
        const hash = addressBar.hash();
        // In `read` mode, a script and a past run have different screens.
        if (layout.mode === 'read' || layout.mode !== (await modeFor(hash, may, client))) platform.reload();
        else await visit(hash);
      });
    },
    go: (place) => platform.visit(place ? `#${fragmentOf(place)}` : '#'),
    linkTo: (place) => address.linkTo(fragmentOf(place)),
  };
}
