import { languages } from 'monaco-editor/editor';
import type { EditorCommands } from '../../../model/view/editor.ts';
import { completion } from './completion.ts';
import { definition } from './definition.ts';
import { followProblems } from './diagnostics.ts';
import { format } from './format.ts';
import { hover } from './hover.ts';
import type { Mounted } from './models.ts';
import { signatureHelp } from './signature-help.ts';
import { suggest } from './suggest.ts';
import { connectTypeScript } from './typescript.ts';

/** Gives the completions for the prompt, which come from the same worker. */
export function startLanguage(mounted: Mounted): EditorCommands['suggest'] {
  const ask = connectTypeScript(mounted);
  languages.registerCompletionItemProvider('typescript', completion(ask, mounted.ide));
  languages.registerHoverProvider('typescript', hover(ask));
  languages.registerSignatureHelpProvider('typescript', signatureHelp(ask));
  languages.registerDefinitionProvider('typescript', definition(ask));
  languages.registerDocumentFormattingEditProvider('typescript', format(ask));
  const quickFixes = followProblems(ask, mounted);
  languages.registerCodeActionProvider('typescript', quickFixes, { providedCodeActionKinds: ['quickfix'] });
  return (text) => suggest(ask, mounted.ide.contract.peek(), text);
}
