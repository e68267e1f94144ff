import type { Source } from '../../compile/source.ts';
import type { Advice } from '../advice.ts';
import { bracketAdvice } from './brackets.ts';
import { characterAdvice } from './characters.ts';
import { Draft } from './draft.ts';
import { commaAdvice, habitAdvice, quoteAdvice } from './habits.ts';

/** The parser's terse messages. The compiler's own refusals already say what to do. */
const TERSE = /^(Unexpected|Unterminated|Missing (semicolon|initializer))/;

/** Why a file could not be read. */
export function syntaxAdvice(source: Source, offset: number, message: string): Advice | undefined {
  const twice = /^Identifier '(.+)' has already been declared/.exec(message)?.[1];
  if (twice)
    return {
      hint: `There are two things named ${twice}. Give this one another name. To change a variable, declare it once with let, and then write only ${twice} = …`,
    };
  if (!TERSE.test(message)) return undefined;
  const draft = new Draft(source, offset, message);
  return (
    characterAdvice(draft) ?? quoteAdvice(draft) ?? habitAdvice(draft) ?? bracketAdvice(draft) ?? commaAdvice(draft)
  );
}
