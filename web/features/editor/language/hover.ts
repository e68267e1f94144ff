import type { languages } from 'monaco-editor/editor';
import { codeFence, partsText, symbolDocumentation } from './documentation.ts';
import { type Ask, spanRange } from './typescript.ts';

export const hover = (ask: Ask): languages.HoverProvider => ({
  async provideHover(model, position) {
    const offset = model.getOffsetAt(position);
    const info = await ask('quickInfo', model.uri.path, offset);
    if (!info || model.isDisposed()) return undefined;
    return {
      range: spanRange(model, info.textSpan),
      contents: [{ value: codeFence(partsText(info.displayParts)) }, symbolDocumentation(info, { withExamples: true })],
    };
  },
});
