import { batch } from '@preact/signals';
import { type editor, Selection } from 'monaco-editor/editor';

/** Goes on from the plain view's field: with its cursor and focus, and with its edits as one step to undo. */
export function takeOver(view: editor.ICodeEditor, field: HTMLTextAreaElement, unedited: string | undefined): void {
  const model = view.getModel();
  if (!model) return;
  const text = model.getValue();
  if (unedited !== undefined && unedited !== text) {
    batch(() => {
      model.setValue(unedited);
      model.pushEditOperations(null, [{ range: model.getFullModelRange(), text }], () => null);
      model.pushStackElement();
    });
  }
  view.setScrollTop(field.closest('.plain-view')?.scrollTop ?? 0);
  if (document.activeElement !== field) return;
  const positionAt = (offset: number) => {
    const lines = field.value.slice(0, offset).split('\n');
    return { lineNumber: lines.length, column: (lines.at(-1) as string).length + 1 };
  };
  const [start, end] = [positionAt(field.selectionStart), positionAt(field.selectionEnd)];
  const isBackward = field.selectionDirection === 'backward';
  view.setSelection(isBackward ? Selection.fromPositions(end, start) : Selection.fromPositions(start, end));
  view.focus();
}
