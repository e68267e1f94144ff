import { Range } from 'monaco-editor/editor';
import type { Mounted } from '../language/models.ts';

/** Fills the cursor's line if that is blank, and otherwise adds to the end, where it can split no statement. */
export function insertCode({ ide, view }: Mounted, code: string, service: string): void {
  ide.editor.shownDeclarations.value = undefined;
  const model = view.getModel();
  if (!model || view.getRawOptions().readOnly) return;
  const isBlank = (line: number): boolean => model.getLineContent(line).trim() === '';
  const cursorLine = view.getPosition()?.lineNumber ?? 1;
  const line = isBlank(cursorLine) ? cursorLine : model.getLineCount();
  const end = { lineNumber: line, column: model.getLineMaxColumn(line) };
  const lines = isBlank(line) ? code.replaceAll('\n', `\n${model.getLineContent(line)}`) : `\n${code}`;
  const edits = [{ range: Range.fromPositions(end), text: `${lines}\n` }];

  const imports = `${model.getValue()}\n${code}`.match(/import\s*\{[^}]*\}\s*from\s*['"]kernel['"]/g) ?? [];
  const { globals, services } = ide.contract.peek();
  const needsImport = !globals && services.some(({ name }) => name === service);
  if (needsImport && !imports.some((text) => text.split(/[\s{},]+/).includes(service))) {
    edits.unshift({ range: new Range(1, 1, 1, 1), text: `import { ${service} } from 'kernel';\n` });
  }

  view.setPosition(end);
  view.pushUndoStop();
  const linesBefore = model.getLineCount();
  view.executeEdits('api', edits);
  view.pushUndoStop();
  const after = { lineNumber: line + model.getLineCount() - linesBefore, column: 1 };
  view.setPosition(after);
  view.revealPositionInCenterIfOutsideViewport(after);
  view.focus();
}
