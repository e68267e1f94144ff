import { editor, type languages, Uri } from 'monaco-editor/editor';
import { SCRIPT_FOLDER } from '../../../../language/check.ts';
import { type Ask, spanRange } from './typescript.ts';

export const definition = (ask: Ask): languages.DefinitionProvider => ({
  async provideDefinition(model, position) {
    const found = await ask('definition', model.uri.path, model.getOffsetAt(position));
    if (!found) return undefined;
    const uri = Uri.file(found.fileName);
    const target = uri.path.startsWith(SCRIPT_FOLDER) ? editor.getModel(uri) : await declarationsModel(ask, uri);
    return target && { uri, range: spanRange(target, found.textSpan) };
  },
});

/** Made when first needed, and read afresh each time, since the contract can change. */
async function declarationsModel(ask: Ask, uri: Uri): Promise<editor.ITextModel> {
  const text = (await ask('read', uri.path)) ?? '';
  const model = editor.getModel(uri) ?? editor.createModel(text, 'typescript', uri);
  if (model.getValue() !== text) model.setValue(text);
  return model;
}
