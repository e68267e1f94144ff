import { type editor, type IRange, Range } from 'monaco-editor/editor';
import type ts from 'typescript';
import { offerOf } from '../../../../language/check.ts';
import { scriptDeclarations } from '../../../../language/declarations.ts';
import { type Outline, withParts } from '../../../model/backend/split-contract.ts';
import { startTypeScript, type TypeScript } from '../../../typescript/client.ts';
import { fetchImports } from '../../../typescript/imports.ts';
import type { Mounted } from './models.ts';

/** Asks TypeScript, which by then knows the contract and every file. It knows a model by its URI's path. */
export type Ask = TypeScript['ask'];

export function connectTypeScript({ ide: { backend, contract, script }, models }: Mounted): Ask {
  const { ask } = startTypeScript();
  let declared: { contract: Outline; sent: Promise<unknown> } | undefined;
  let files: object | undefined;
  /** Settles once the worker has the types of what the files import. */
  let imported: Promise<unknown> | undefined;

  /** Settles once the worker has the declarations, which a split contract must fetch first. */
  function declare(now: Outline): Promise<unknown> {
    if (declared?.contract === now) return declared.sent;
    const sent = withParts(now, 'declarations').then((whole) =>
      Promise.all([
        ask('setDeclarations', scriptDeclarations(whole)),
        offerOf(whole).then((offer) => ask('setOffer', offer)),
      ]),
    );
    imported = undefined;
    declared = { contract: now, sent };
    sent.catch(() => {
      declared = undefined;
    });
    return sent;
  }

  return async (question, ...args) => {
    const now = script.current.peek();
    // The models' texts, not the script's: Monaco evens out line ends, which moves offsets.
    const texts = files !== now && Object.fromEntries([...models].map(([name, model]) => [name, model.getValue()]));
    await declare(contract.peek());
    const update = texts && ask('setFiles', texts);
    files = now;
    if (update || !imported) {
      const supply = (): Promise<void> => fetchImports(ask, contract.peek(), backend.peek().loadModule);
      imported = imported ? imported.then(supply, supply) : supply();
    }
    await Promise.all([update, imported]);
    return ask(question, ...args) as never;
  };
}

export function spanRange(model: editor.ITextModel, { start = 0, length = 1 }: Partial<ts.TextSpan>): IRange {
  return Range.fromPositions(model.getPositionAt(start), model.getPositionAt(start + length));
}
