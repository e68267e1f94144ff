import { editor, type IPosition, KeyCode, Range } from 'monaco-editor/editor';
import { SCRIPT_FOLDER } from '../../../../language/check.ts';
import type { Mounted } from '../language/models.ts';
import { METRICS } from './metrics.ts';

/** Lets Go to Definition change files, and Escape come back from the declarations. */
export function followDefinitions({ ide, view }: Mounted): void {
  const { leaveDeclarations, showFile, shownDeclarations } = ide.editor;
  editor.registerEditorOpener({
    openCodeEditor(_source, { path }, place) {
      if (path.startsWith(SCRIPT_FOLDER)) showFile(path.slice(SCRIPT_FOLDER.length));
      else shownDeclarations.value = path;
      const position = Range.isIRange(place) ? Range.getStartPosition(place) : (place as IPosition | undefined);
      if (position) {
        view.setPosition(position);
        // A declaration's docs stand above it, so it goes near the foot of the view.
        const foot = view.getTopForLineNumber(position.lineNumber) + 2 * METRICS.lineHeight;
        if (shownDeclarations.peek()) view.setScrollTop(foot - view.getLayoutInfo().height);
        else view.revealPositionInCenterIfOutsideViewport(position);
      }
      view.focus();
      return true;
    },
  });
  view.addCommand(KeyCode.Escape, leaveDeclarations, 'editorReadonly && !findWidgetVisible');
}

/** Tab indents, so it needs another way to move on: straight after Escape, it is left to the browser. */
export function letTabLeave({ view }: Mounted): void {
  const host = view.getContainerDomNode();
  let escaped = false;
  const onKey = (event: KeyboardEvent): void => {
    if (event.key === 'Tab' && escaped) event.stopPropagation();
    if (event.key !== 'Shift') escaped = event.key === 'Escape';
  };
  host.addEventListener('keydown', onKey, { capture: true });
  view.onMouseDown(() => {
    escaped = false;
  });
}
