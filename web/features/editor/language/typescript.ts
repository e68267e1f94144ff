import { type editor, type IRange, Range } from 'monaco-editor/editor';
import type ts from 'typescript';
import type { Contract } from '../../../../core/contract.ts';
import { scriptDeclarations } from '../../../../language/declarations.ts';
import { startTypeScript, type TypeScript } from '../../../typescript/client.ts';
import type { Mounted } from './models.ts';

/** Asks TypeScript, which by then knows the contract and every file. It knows a model by its URI's path. */
export type Ask = TypeScript['ask'];

export function connectTypeScript({ ide: { contract, script }, models }: Mounted): Ask {
  const { ask } = startTypeScript();
  let told: { contract?: Contract; files?: object } = {};
  return async (question, ...args) => {
    const now = { contract: contract.peek(), files: script.current.peek() };
    // The models' texts, not the script's: Monaco evens out line ends, which moves offsets.
    const texts = (): Record<string, string> =>
      Object.fromEntries([...models].map(([name, model]) => [name, model.getValue()]));
    const updates = [
      told.contract !== now.contract && ask('setDeclarations', scriptDeclarations(now.contract)),
      told.files !== now.files && ask('setFiles', texts()),
    ];
    told = now;
    const [answer] = await Promise.all([ask(question, ...args), ...updates]);
    return answer as never;
  };
}

export function spanRange(model: editor.ITextModel, { start = 0, length = 1 }: Partial<ts.TextSpan>): IRange {
  return Range.fromPositions(model.getPositionAt(start), model.getPositionAt(start + length));
}
