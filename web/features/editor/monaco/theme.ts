import { editor } from 'monaco-editor/editor';
import { TOKEN_KINDS } from '../../../model/text/highlight.ts';
import type { Theme } from '../../../model/view/theme.ts';

/** Monaco's colours, by the token in tokens.css that each takes. */
const COLOURS: Record<string, string[]> = {
  surface: ['editor.background'],
  text: [
    'editor.foreground',
    'editorLineNumber.activeForeground',
    'editorSuggestWidget.selectedForeground',
    'editorSuggestWidget.selectedIconForeground',
    'textPreformat.foreground',
  ],
  panel: ['editor.lineHighlightBackground', 'editor.lineHighlightBorder'],
  raised: ['editorWidget.background'],
  border: ['editorIndentGuide.background1'],
  'border-strong': ['editorWidget.border', 'editorHoverWidget.border', 'editorSuggestWidget.border'],
  selection: ['editor.selectionBackground'],
  accent: [
    'editorCursor.foreground',
    'focusBorder',
    'list.highlightForeground',
    'editorSuggestWidget.focusHighlightForeground',
  ],
  'accent-tint': ['editorSuggestWidget.selectedBackground'],
  warning: ['editorWarning.foreground'],
  error: ['editorError.foreground'],
  'code-comment': ['editorLineNumber.foreground'],
};

export function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** A minifier shortens `#ffffff` to `#fff`, which Monaco refuses. */
function colour(name: string): string {
  return token(name).replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
}

export function followTheme(theme: Theme): void {
  // The page's attribute is watched, and not the signal, because the tokens change only once it has.
  const apply = (): void => {
    editor.defineTheme('kernelpad', {
      base: theme.current.peek() === 'dark' ? 'vs-dark' : 'vs',
      inherit: true,
      rules: TOKEN_KINDS.map((kind) => ({ token: kind, foreground: colour(`code-${kind}`) })),
      colors: Object.fromEntries(Object.entries(COLOURS).flatMap(([name, ids]) => ids.map((id) => [id, colour(name)]))),
    });
    editor.setTheme('kernelpad');
  };
  apply();
  new MutationObserver(apply).observe(document.documentElement, { attributeFilter: ['data-theme'] });
}
