import type { Contract } from '../../core/contract.ts';
import type { Call, RunResult } from '../../sandbox/run.ts';
import { callWords, changesOf, groupSize, NOT_KEPT, outcomeOf, valueText } from '../../sandbox/words.ts';
import type { Screen } from '../terminal/screen.ts';

/** How many calls of a group are written out. */
const SAMPLES = 3;

/** Prints what a preview would have changed, as the IDE lists it. */
export function printChanges(screen: Screen, result: RunResult, contract: Contract): void {
  const { headline, caveat, groups } = changesOf(result);
  if (groups.length > 0) screen.print('\nWhat the script would change', 'bold');
  for (const calls of groups) {
    const [first] = calls;
    const { label, summary } = callWords(first, contract);
    const notes = [label, calls.length > 1 && groupSize(calls), first.effect === 'irreversible' && 'cannot be undone'];
    screen.print(
      `\n${`${summary} [${notes.filter(Boolean).join(', ')}]`.trim()}`,
      first.effect === 'irreversible' ? 'yellow' : 'bold',
    );
    for (const call of calls.slice(0, SAMPLES)) screen.print(callText(call, contract));
    if (calls.length > SAMPLES) screen.print(`  … and ${(calls.length - SAMPLES).toLocaleString('en')} more`, 'dim');
  }
  screen.print(`\n${headline}`, 'bold');
  if (caveat) screen.print(caveat);
}

function callText(call: Call, contract: Contract): string {
  const words = callWords(call, contract);
  const lines = [
    ...words.values.map(({ name, value }) => `${name}: ${valueText(value)}`),
    words.isPartial && NOT_KEPT,
    call.result === undefined ? outcomeOf(call) : `→ ${valueText(call.result)}`,
  ];
  const values = lines
    .filter(Boolean)
    .join('\n')
    .replace(/^(?=.)/gm, '    ');
  return `  ${call.file ? `${call.file}:${call.line}` : 'A call'}\n${values}`.trimEnd();
}
