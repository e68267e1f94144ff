import { type languages, Range } from 'monaco-editor/editor';
import type { Debugger } from '../../../model/debugger/debugger.ts';
import { expressionAt } from '../../../model/debugger/expression-at.ts';
import { codeFence } from './documentation.ts';
import { fileOf } from './models.ts';

export const valueHover = ({ session }: Debugger): languages.HoverProvider => ({
  async provideHover(model, { lineNumber, column }) {
    const word = model.getWordAtPosition({ lineNumber, column });
    const pauses = session.peek();
    if (!word || !pauses?.isPaused.peek() || pauses.shownFrame.peek()?.file !== fileOf(model)) return undefined;
    const expression = expressionAt(model.getValue(), model.getOffsetAt({ lineNumber, column: word.endColumn }));
    if (!expression) return undefined;
    // A name that the frame cannot see has no value to show.
    const variable = await pauses.last
      .peek()
      ?.evaluate(expression, pauses.frameIndex.peek())
      .catch(() => undefined);
    return (
      variable && {
        range: new Range(lineNumber, word.startColumn, lineNumber, word.endColumn),
        contents: [{ value: codeFence(`${expression} = ${variable.text}`) }],
      }
    );
  },
});
