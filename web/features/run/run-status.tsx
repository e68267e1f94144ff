import './run-status.css';
import type { VNode } from 'preact';
import { endsPreview, plural } from '../../../sandbox/words.ts';
import { useIde } from '../../controls/use-ide.ts';
import type { Ide } from '../../model/ide.ts';

const PREFIXES = { real: '', preview: 'Preview: ', replay: 'Replay: ' };
const FAILURES = { 'not-run': 'Not run', unknown: 'Outcome unknown' };

function describe({ runs, questions, debugging }: Ide): [state: string, text: string] {
  const result = runs.last.value?.result;
  if (runs.running.value && debugging.session.value?.isPaused.value) return ['paused', 'Paused'];
  if (runs.running.value) return ['running', questions.openCount.value > 0 ? 'Waiting for you' : 'Running…'];
  if (runs.failure.value) return ['failed', FAILURES[runs.failure.value]];
  if (!result) return ['idle', ''];
  if (!result.ok && result.error.name === 'InterruptedError' && result.error.kind === 'cancelled')
    return ['failed', 'Interrupted'];
  const { wallMs } = result.stats;
  const calls = result.calls.filter(({ via }) => !via).length;
  const time = wallMs < 1000 ? `${Math.ceil(wallMs)} ms` : `${(wallMs / 1000).toFixed(1)} s`;
  const cost = calls > 0 ? `${time} · ${plural(calls, 'service call')}` : time;
  if (result.ok) return ['finished', `Finished in ${cost}`];
  const stopped = result.error.kind === 'cancelled' || endsPreview(result.error);
  return stopped ? ['stopped', `Stopped after ${cost}`] : ['failed', `Failed after ${cost}`];
}

export function RunStatus(): VNode {
  const ide = useIde();
  const [state, text] = describe(ide);
  return (
    <span class="run-status" role="status" data-state={state}>
      {text && PREFIXES[ide.runs.kind.value] + text}
    </span>
  );
}
