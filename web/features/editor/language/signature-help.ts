import type { languages } from 'monaco-editor/editor';
import type ts from 'typescript';
import { inertMarkdown, partsText } from './documentation.ts';
import type { Ask } from './typescript.ts';

export const signatureHelp = (ask: Ask): languages.SignatureHelpProvider => ({
  signatureHelpTriggerCharacters: ['(', ','],

  async provideSignatureHelp(model, position) {
    const offset = model.getOffsetAt(position);
    const help = await ask('signatureHelp', model.uri.path, offset);
    if (!help) return undefined;
    const { items, selectedItemIndex, argumentIndex } = help;
    const selected = items[selectedItemIndex];
    const lastParameter = selected?.isVariadic ? selected.parameters.length - 1 : argumentIndex;
    return {
      value: {
        signatures: items.map(describe),
        activeSignature: selectedItemIndex,
        activeParameter: Math.min(argumentIndex, lastParameter),
      },
      dispose() {},
    };
  },
});

function describe(item: ts.SignatureHelpItem): languages.SignatureInformation {
  const parameters = item.parameters.map(({ displayParts, documentation }) => ({
    label: partsText(displayParts),
    documentation: inertMarkdown(partsText(documentation)),
  }));
  const list = parameters.map(({ label }) => label).join(partsText(item.separatorDisplayParts));
  return {
    label: partsText(item.prefixDisplayParts) + list + partsText(item.suffixDisplayParts),
    documentation: inertMarkdown(partsText(item.documentation)),
    parameters,
  };
}
