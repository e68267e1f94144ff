import { effect } from '@preact/signals';
import { editor, KeyCode, KeyMod, Range } from 'monaco-editor/editor';
import type { Breakpoint } from '../../../../sandbox/run.ts';
import { fileOf, type Mounted } from '../language/models.ts';

const HINT = 'Click to pause here when you debug (F9). Right-click to pause only sometimes (Shift+F9).';

/** Shows the breakpoints of the file in view, lets them be set, and moves them with their lines. */
export function showBreakpoints(mounted: Mounted): void {
  const { view } = mounted;
  const { all: breakpoints, toggle: toggleBreakpoint } = mounted.ide.debugging.breakpoints;
  const marks = view.createDecorationsCollection();
  const extents = view.createDecorationsCollection();
  const hint = view.createDecorationsCollection();
  let marked: { breakpoint: Breakpoint; hadCode: boolean }[] = [];

  function codeFile(): string | undefined {
    const file = fileOf(view.getModel());
    return file?.endsWith('.json') ? undefined : file;
  }

  function draw(): void {
    const [model, file] = [view.getModel(), codeFile()];
    hint.clear();
    if (!model) return;
    const own = breakpoints.peek().filter((one) => one.file === file && one.line <= model.getLineCount());
    marked = own.map((breakpoint) => ({ breakpoint, hadCode: model.getLineContent(breakpoint.line).trim() !== '' }));
    marks.set(own.map(mark));
    extents.set(own.map(({ line }) => extent(model, line)));
  }

  function followEdit(): void {
    if (marked.length === 0) return;
    const moved = new Map<number, Breakpoint>();
    marked.forEach(({ breakpoint, hadCode }, index) => {
      const range = extents.getRange(index);
      // A breakpoint goes with its code, when all of that is deleted.
      if (!range || (hadCode && range.isEmpty())) return;
      moved.set(range.startLineNumber, { ...breakpoint, line: range.startLineNumber });
    });
    breakpoints.value = [...breakpoints.peek().filter(({ file }) => file !== codeFile()), ...moved.values()];
  }

  function toggle(line: number | undefined): void {
    const file = codeFile();
    if (file && line) toggleBreakpoint(file, line);
  }

  async function askCondition(line: number | undefined): Promise<void> {
    const file = codeFile();
    if (file && line) (await import('./condition-field.tsx')).openConditionField(mounted, file, line);
  }

  effect(() => {
    void breakpoints.value;
    draw();
  });
  view.onDidChangeModel(draw);
  view.onDidChangeModelContent(followEdit);
  view.onMouseDown(({ event, target }) => event.leftButton && !event.ctrlKey && toggle(gutterLine(target)));
  view.onContextMenu(({ target }) => askCondition(gutterLine(target)));
  view.onMouseLeave(() => hint.clear());
  view.onMouseMove(({ target }) => {
    const line = gutterLine(target);
    if (!line || !codeFile() || marked.some(({ breakpoint }) => breakpoint.line === line)) return hint.clear();
    if (hint.getRange(0)?.startLineNumber === line) return;
    const options = { glyphMarginClassName: 'editor-breakpoint-hint', glyphMarginHoverMessage: { value: HINT } };
    hint.set([{ range: new Range(line, 1, line, 1), options }]);
  });
  view.addAction({
    id: 'breakpoint',
    label: 'Add or Remove Breakpoint',
    keybindings: [KeyCode.F9],
    contextMenuGroupId: 'breakpoints',
    run: () => toggle(view.getPosition()?.lineNumber),
  });
  view.addAction({
    id: 'condition',
    label: 'Pause Here Only When…',
    keybindings: [KeyMod.Shift | KeyCode.F9],
    contextMenuGroupId: 'breakpoints',
    run: () => askCondition(view.getPosition()?.lineNumber),
  });
}

function gutterLine(target: editor.IMouseTarget): number | undefined {
  const isGutter = target.type === editor.MouseTargetType.GUTTER_GLYPH_MARGIN && !target.detail.isAfterLines;
  return isGutter ? target.position.lineNumber : undefined;
}

/** Tracks a line's code through edits. The mark cannot, or it would show on every row of a wrapped line. */
function extent(model: editor.ITextModel, line: number): editor.IModelDeltaDecoration {
  return {
    range: new Range(line, model.getLineFirstNonWhitespaceColumn(line) || 1, line, model.getLineMaxColumn(line)),
    options: { stickiness: editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges },
  };
}

function mark({ line, condition }: Breakpoint): editor.IModelDeltaDecoration {
  const when = condition
    ? `only when ${condition.replace(/[^\p{L}\p{N}\s]/gu, (sign) => `&#${sign.codePointAt(0)};`)}`
    : 'here';
  return {
    range: new Range(line, 1, line, 1),
    options: {
      glyphMarginClassName: `editor-breakpoint${condition ? ' editor-conditional' : ''}`,
      glyphMarginHoverMessage: { value: `Breakpoint: pauses ${when}. Click to remove it, or right-click to say when.` },
    },
  };
}
