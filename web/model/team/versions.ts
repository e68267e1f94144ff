import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import type { SavedVersion, ScriptSummary, VersionSummary } from '../../../sandbox/http.ts';
import { errorText } from '../text/error-text.ts';
import { type FileDiff, fileDiffs } from './file-diffs.ts';
import { createPages, type Pages } from './pages.ts';
import type { Team } from './team.ts';

/** Versions that one person saved with no long break, the latest first. */
export type Sitting = [VersionSummary, ...VersionSummary[]];

const LONGEST_BREAK_MS = 20 * 60_000;

/** The published version ends a sitting, so that it can be seen. */
export function sittingsOf(versions: readonly VersionSummary[], published: number | null): Sitting[] {
  const sittings: Sitting[] = [];
  for (const version of versions) {
    const later = sittings.at(-1)?.at(-1);
    const isSoon = later && Date.parse(later.savedAt) - Date.parse(version.savedAt) <= LONGEST_BREAK_MS;
    if (isSoon && later.author.id === version.author.id && version.version !== published)
      sittings.at(-1)?.push(version);
    else sittings.push([version]);
  }
  return sittings;
}

export interface Versions {
  pages: Pages<VersionSummary>;
  sittings: ReadonlySignal<Sitting[]>;
  /** What versions `from` to `saved.version` changed. */
  chosen: ReadonlySignal<{ from: number; saved: SavedVersion; diffs: FileDiff[] } | undefined>;
  failure: ReadonlySignal<string | undefined>;
  /** Reads the list, and chooses the latest sitting. */
  start(): Promise<void>;
  choose(versions: Sitting): Promise<void>;
  /** Makes the chosen version's files the next edit. */
  restore(): void;
}

export function createVersions({ client, ide, shelf, trust }: Team, { id, published }: ScriptSummary): Versions {
  const pages = createPages((paging) => client.versions(id, paging), 1000);
  const sittings = computed(() => sittingsOf(pages.items.value ?? [], published));
  const chosen = signal<Versions['chosen']['value']>();
  const failure = signal<string>();
  let latest = 0;

  async function choose(versions: Sitting): Promise<void> {
    const turn = ++latest;
    const from = Math.min(...versions.map(({ version }) => version));
    try {
      const [saved, before] = await Promise.all([
        client.read(id, versions[0].version),
        from > 1 ? client.read(id, from - 1) : undefined,
      ]);
      if (turn !== latest) return;
      [chosen.value, failure.value] = [{ from, saved, diffs: fileDiffs(before?.files ?? {}, saved.files) }, undefined];
    } catch (error) {
      failure.value = errorText(error);
    }
  }

  return {
    ...{ pages, sittings, chosen, failure, choose },
    async start() {
      await pages.restart();
      const [first] = sittings.peek();
      if (first) await choose(first);
    },
    restore() {
      const [saved, work] = [chosen.peek()?.saved, shelf.find(id)];
      if (!saved || !work) return;
      const { files, entry, version } = saved;
      shelf.save(id, { ...work, files, entry, untrusted: work.untrusted || trust.doubts(saved) });
      ide.notices.notify({ text: `Restored version ${version}. The later ones are still in Versions.` });
    },
  };
}
