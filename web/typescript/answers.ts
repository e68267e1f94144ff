import type ts from 'typescript';
import type { ExposeOptions } from '../../core/kernel.ts';
import type { Project } from '../../language/check.ts';
import type { Described } from '../../language/extract.ts';

/** What the editor may ask its TypeScript worker. Every answer is plain data. */
export interface Answers extends Omit<Project, 'service'> {
  describe(declarations: string, globals: boolean, exposures: Record<string, ExposeOptions>): Described;
  completions(path: string, offset: number): ts.CompletionInfo | undefined;
  completionDetails(path: string, offset: number, name: string): ts.CompletionEntryDetails | undefined;
  quickInfo(path: string, offset: number): ts.QuickInfo | undefined;
  signatureHelp(path: string, offset: number): ts.SignatureHelpItems | undefined;
  definition(path: string, offset: number): ts.DocumentSpan | undefined;
  format(path: string, newLine: string): ts.TextChange[];
}

const FORMAT: ts.FormatCodeSettings = {
  tabSize: 2,
  indentSize: 2,
  indentStyle: 2, // Smart
  convertTabsToSpaces: true,
  trimTrailingWhitespace: true,
  insertSpaceAfterCommaDelimiter: true,
  insertSpaceAfterSemicolonInForStatements: true,
  insertSpaceBeforeAndAfterBinaryOperators: true,
  insertSpaceAfterKeywordsInControlFlowStatements: true,
  insertSpaceAfterFunctionKeywordForAnonymousFunctions: true,
  insertSpaceAfterOpeningAndBeforeClosingNonemptyBraces: true,
  insertSpaceAfterOpeningAndBeforeClosingEmptyBraces: false,
};

export function answers({ service, ...project }: Project, describe: Answers['describe']): Answers {
  // TypeScript throws when asked about a file that it does not have, such as one that has just been deleted.
  const about = (path: string): ts.LanguageService | undefined =>
    service.getProgram()?.getSourceFile(path) ? service : undefined;
  return {
    ...project,
    describe,
    completions: (path, offset) => about(path)?.getCompletionsAtPosition(path, offset, undefined),
    completionDetails: (path, offset, name) =>
      about(path)?.getCompletionEntryDetails(path, offset, name, undefined, undefined, undefined, undefined),
    quickInfo: (path, offset) => about(path)?.getQuickInfoAtPosition(path, offset),
    signatureHelp: (path, offset) => about(path)?.getSignatureHelpItems(path, offset, {}),
    definition(path, offset) {
      const found = about(path)?.getDefinitionAtPosition(path, offset)?.[0];
      return found && { fileName: found.fileName, textSpan: found.textSpan };
    },
    format: (path, newLineCharacter) =>
      about(path)?.getFormattingEditsForDocument(path, { ...FORMAT, newLineCharacter }) ?? [],
  };
}
