import { effect } from '@preact/signals';
import { Range } from 'monaco-editor/editor';
import type { Position } from '../../../../sandbox/run.ts';
import type { Mounted } from '../language/models.ts';

export function goTo({ ide, view, models }: Mounted, { file, line, column }: Position): void {
  if (!models.has(file)) return;
  ide.editor.showFile(file);
  view.setPosition({ lineNumber: line, column }, 'link');
  view.revealPositionInCenterIfOutsideViewport({ lineNumber: line, column });
  view.focus();
}

/** Tints the line at which the last run failed, until the file is edited or run again. */
export function markFailedLine({ ide, models }: Mounted): void {
  effect(() => {
    const result = ide.runs.last.value?.result;
    if (!result || result.ok || result.error.kind === 'cancelled') return;
    const { file = '', line } = result.error;
    const model = models.get(file);
    if (!model || line === undefined) return;
    const options = { isWholeLine: true, className: 'editor-failed-line' };
    const marks = model.deltaDecorations([], [{ range: new Range(line, 1, line, 1), options }]);
    const edited = model.onDidChangeContent(clear);
    function clear(): void {
      edited.dispose();
      if (!model?.isDisposed()) model?.deltaDecorations(marks, []);
    }
    return clear;
  });
}
