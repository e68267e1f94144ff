import { effect } from '@preact/signals';
import { fileOf, type Mounted } from '../language/models.ts';

/** Allows edits only to the script's own files, in `edit` mode, and not while they are being debugged. */
export function lockWhenDue({ ide, view }: Mounted): void {
  function reason(): string | undefined {
    const isDebugging = ide.debugging.session.value !== undefined;
    if (ide.layout.mode !== 'edit') return 'This script can only be read.';
    if (!fileOf(view.getModel())) return 'These declarations can only be read. Escape goes back to your script.';
    return isDebugging ? 'Press Stop to end debugging, and then you can change the code.' : undefined;
  }
  function apply(): void {
    const value = reason();
    view.updateOptions({ readOnly: value !== undefined, readOnlyMessage: { value: value ?? '' } });
  }
  effect(apply);
  view.onDidChangeModel(apply);
}

export function loadDebuggerWhenUsed(mounted: Mounted): void {
  let isLoaded = false;
  effect(() => {
    if (!mounted.ide.debugging.session.value || isLoaded) return;
    isLoaded = true;
    import('./paused-line.ts').then(({ followPausedLine }) => followPausedLine(mounted), reportError);
  });
}
