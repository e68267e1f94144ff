import './changes.css';
import type { VNode } from 'preact';
import type { Call } from '../../../sandbox/run.ts';
import { changesOf, groupSize } from '../../../sandbox/words.ts';
import { Button } from '../../controls/button.tsx';
import { CallHeading, CallValues } from '../../controls/calls/call-details.tsx';
import { CallTable } from '../../controls/calls/call-table.tsx';
import { PositionLink } from '../../controls/calls/position-link.tsx';
import { keptWith } from '../../controls/kept-with.ts';
import { useIde } from '../../controls/use-ide.ts';
import { isOpen, Toggle } from '../../controls/values/tree-view.tsx';
import type { EndedRun } from '../../model/run/runs.ts';
import { sameFiles } from '../../model/script/named-script.ts';

const changesIn = keptWith(({ result }: EndedRun) => changesOf(result));

/** What a preview would have changed, and the way to do it for real. */
export function ChangesView({ preview }: { preview: EndedRun }): VNode {
  const { headline, caveat, groups } = changesIn(preview);
  return (
    <figure class="output-card changes" aria-label="What would change">
      {groups.length > 0 && (
        <>
          <strong>What the script would change</strong>
          <ol aria-label="Changes">
            {groups.map((calls) => (
              <Change key={calls} calls={calls} />
            ))}
          </ol>
        </>
      )}
      <div class="changes-end">
        <p>
          <strong>{headline}</strong> {caveat}
        </p>
        {/* The page's run had options, such as its own approval, that a run from here would lack. */}
        {!preview.isPages && <ForReal preview={preview} />}
      </div>
    </figure>
  );
}

function ForReal({ preview }: { preview: EndedRun }): VNode {
  const { runs, script } = useIde();
  if (!sameFiles(preview.script, script.current.value))
    return <p class="output-debug">The script has changed since.</p>;
  const { inputs } = preview.options;
  return (
    <Button label="Do it for real" title="Run the script with the same inputs" onClick={() => runs.start({ inputs })} />
  );
}

function Change({ calls }: { calls: [Call, ...Call[]] }): VNode {
  const [first] = calls;
  if (calls.length > 1) {
    return (
      <li>
        <CallHeading call={first} />
        <Toggle owner={calls}>{groupSize(calls)}</Toggle>
        {isOpen(calls) && <CallTable calls={calls} />}
      </li>
    );
  }
  return (
    <li>
      <CallHeading call={first}>
        <PositionLink file={first.file} line={first.line} column={first.column} />
      </CallHeading>
      <CallValues call={first} />
    </li>
  );
}
