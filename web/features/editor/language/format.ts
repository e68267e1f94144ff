import type { languages } from 'monaco-editor/editor';
import { type Ask, spanRange } from './typescript.ts';

export const format = (ask: Ask): languages.DocumentFormattingEditProvider => ({
  async provideDocumentFormattingEdits(model) {
    const changes = await ask('format', model.uri.path, model.getEOL());
    return model.isDisposed()
      ? []
      : changes.map(({ span, newText }) => ({ range: spanRange(model, span), text: newText }));
  },
});
