import type { editor } from 'monaco-editor/editor';
import type { Mounted } from '../language/models.ts';

interface SuggestController extends editor.IEditorContribution {
  widget?: {
    value: {
      _setDetailsVisible?(visible: boolean): void;
      _persistedSize?: { store(size: { width: number; height: number }): void };
    };
  };
}

/**
 * Shows each completion's docs, which a newcomer would never think to ask for, and narrows the list to make room.
 * Monaco has no options for these, so a release that renames its internals falls back to its own defaults.
 */
export function showCompletionDocs({ view }: Mounted): void {
  const widget = view.getContribution<SuggestController>('editor.contrib.suggestController')?.widget?.value;
  widget?._setDetailsVisible?.(true);
  widget?._persistedSize?.store({ width: 260, height: 222 });
}
