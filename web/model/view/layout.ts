import { batch, type Signal, signal } from '@preact/signals-core';

/** How much of the IDE shows: everything, the code without editing, or only the form and Output. */
export type Mode = 'edit' | 'read' | 'run';

export const LOWER_PANES = ['Output', 'Variables', 'Help', 'Scripts'] as const;

export interface LayoutOptions {
  mode?: Mode;
  showsLibrary?: boolean;
}

export interface Layout {
  mode: Mode;
  /** False in an embed whose page keeps the scripts itself. */
  showsLibrary: Signal<boolean>;
  /** Which pane lies under the editor on a narrow screen, where there is room for only one. */
  lowerPane: Signal<(typeof LOWER_PANES)[number]>;
  /** Output covers the other panes. */
  outputFills: Signal<boolean>;
  /** Whether the Output pane shows the trace in place of what was printed. */
  showsTrace: Signal<boolean>;
  showOutput(): void;
}

export function createLayout({ mode = 'edit', showsLibrary = true }: LayoutOptions): Layout {
  const lowerPane: Layout['lowerPane'] = signal('Output');
  const showsTrace = signal(false);
  return {
    mode,
    showsLibrary: signal(showsLibrary),
    lowerPane,
    outputFills: signal(false),
    showsTrace,
    showOutput: () =>
      batch(() => {
        showsTrace.value = false;
        lowerPane.value = 'Output';
      }),
  };
}
