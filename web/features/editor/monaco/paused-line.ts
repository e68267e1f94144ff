import { effect, untracked } from '@preact/signals';
import { editor, languages, Range } from 'monaco-editor/editor';
import { fileOf, type Mounted } from '../language/models.ts';
import { valueHover } from '../language/value-hover.ts';

/** Shows the line at which the script stands, and values on hover. */
export function followPausedLine({ ide, view, models }: Mounted): void {
  const { session } = ide.debugging;
  languages.registerHoverProvider('typescript', valueHover(ide.debugging));
  const marks = view.createDecorationsCollection();

  function draw(): void {
    marks.clear();
    if (!session.value) return;
    const { frameIndex, isPaused, last, shownFrame } = session.value;
    const frame = shownFrame.value;
    if (!frame || frame.file !== fileOf(view.getModel())) return;
    const kind = frameIndex.value > 0 ? 'caller' : last.value?.error ? 'failing' : 'next';
    const className = `editor-paused-line editor-${kind}${isPaused.value ? '' : ' editor-left'}`;
    const options = {
      isWholeLine: true,
      className,
      firstLineDecorationClassName: isPaused.value ? 'editor-paused-arrow' : null,
    };
    marks.set([{ range: new Range(frame.line, 1, frame.line, 1), options }]);
  }

  effect(() => {
    const frame = session.value?.shownFrame.value;
    if (!frame || !models.has(frame.file)) return;
    untracked(() => ide.editor.showFile(frame.file));
    // The editor changes file only once this round of effects is over.
    queueMicrotask(() => {
      const position = { lineNumber: frame.line, column: frame.column };
      view.setPosition(position);
      view.revealPositionInCenterIfOutsideViewport(position, editor.ScrollType.Immediate);
    });
  });
  effect(() => {
    void [session.value?.frameIndex.value, session.value?.isPaused.value];
    draw();
  });
  view.onDidChangeModel(draw);
}
