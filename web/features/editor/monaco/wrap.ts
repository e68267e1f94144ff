import type { Mounted } from '../language/models.ts';

const NARROW = 600;

/** Wraps long lines in a narrow editor, where most of each would otherwise be out of sight. */
export function wrapWhenNarrow({ view }: Mounted): void {
  const apply = (): void => view.updateOptions({ wordWrap: view.getLayoutInfo().width < NARROW ? 'on' : 'off' });
  apply();
  view.onDidLayoutChange(() => queueMicrotask(apply));
}
