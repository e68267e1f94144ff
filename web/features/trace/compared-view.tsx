import type { VNode } from 'preact';
import { comparisonSummary } from '../../../sandbox/words.ts';
import { Button } from '../../controls/button.tsx';
import { ComparisonView } from '../../controls/calls/comparison-view.tsx';
import { useIde } from '../../controls/use-ide.ts';
import type { Compared } from '../../model/recordings/comparisons.ts';
import { sameFiles } from '../../model/script/named-script.ts';

/** How the script compares with the recordings that it was tried against. */
export function ComparedView({ compared, onClose }: { compared: Compared; onClose(): void }): VNode {
  const { script, total, results } = compared;
  const isDone = results.length === total;
  const isStale = !sameFiles(script, useIde().script.current.value);
  const summary = isDone
    ? `${comparisonSummary(results.map(({ comparison }) => comparison))}.`
    : `Comparing ${results.length + 1} of ${total}…`;
  return (
    <section class="trace-compared" aria-label="Comparison">
      <header>
        <p aria-live="polite">
          <strong>{summary}</strong> {isStale ? 'The script has changed since.' : 'No service is called.'}
        </p>
        <Button label={isDone ? 'Close comparison' : 'Stop comparing'} look="quiet" onClick={onClose} />
      </header>
      {results.map((result, index) => (
        <ComparisonView key={index} {...result} />
      ))}
    </section>
  );
}
