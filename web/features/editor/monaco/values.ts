import { effect } from '@preact/signals';
import { editor, KeyCode, KeyMod, Range } from 'monaco-editor/editor';
import type { MarginValue } from '../../../../sandbox/run.ts';
import { showOutputEnd } from '../../../controls/show-output-end.ts';
import { marginText } from '../../../model/explore/margin.ts';
import { fileOf, type Mounted } from '../language/models.ts';
import { marginOf } from './margin-of.ts';

const MOST_ON_LINE = 4;

/** Shows the latest run's values at the ends of their lines, and opens one when it is clicked. */
export function showValues({ ide, view }: Mounted): void {
  const margin = marginOf(ide);
  const marks = view.createDecorationsCollection();
  let byLine = new Map<number, MarginValue[]>();

  function draw(): void {
    const model = view.getModel();
    byLine = new Map();
    for (const value of margin.values.peek()) {
      const others = byLine.get(value.line) ?? [];
      if (value.file === fileOf(model) && others.length < MOST_ON_LINE) byLine.set(value.line, [...others, value]);
    }
    marks.set(model ? [...byLine].flatMap(([line, values]) => marksOf(model, line, values)) : []);
  }

  async function open(values: MarginValue[]): Promise<void> {
    for (const value of values) await margin.open(value);
    showOutputEnd();
  }

  // Later, since Monaco takes no decorations while it is telling of an edit.
  effect(() => {
    void margin.values.value;
    queueMicrotask(draw);
  });
  view.onDidChangeModel(() => queueMicrotask(draw));
  view.onMouseDown(({ event, target }) => {
    const site = /\beditor-value-(\d+)/.exec(target.element?.className ?? '')?.[1];
    if (site && event.leftButton && event.detail === 1)
      void open(margin.values.peek().filter((value) => value.site === Number(site)));
  });
  view.addAction({
    id: 'value',
    label: 'Open the Value of This Line',
    keybindings: [KeyMod.Alt | KeyCode.Enter],
    contextMenuGroupId: 'breakpoints',
    run: () => open(byLine.get(view.getPosition()?.lineNumber ?? 0) ?? []),
  });
}

function marksOf(model: editor.ITextModel, line: number, values: MarginValue[]): editor.IModelDeltaDecoration[] {
  const end = model.getLineMaxColumn(line);
  const mark = (content: string, inlineClassName?: string): editor.IModelDeltaDecoration => ({
    range: new Range(line, end, line, end),
    options: {
      showIfCollapsed: true,
      after: { content, inlineClassName, cursorStops: editor.InjectedTextCursorStops.None },
    },
  });
  return values.flatMap((value) => [
    mark('  '),
    // With spaces that do not break, a value wraps as a whole.
    mark(
      ` ${marginText(value, values.length > 1)} `.replace(/\s/g, '\u00a0'),
      `editor-value editor-value-${value.site}`,
    ),
  ]);
}
