import { type Call, failedRun, MB, type RunError, type RunResult, runError } from '../../sandbox/run.ts';
import { exactText } from './exact.ts';
import type { Ending } from './runs.ts';

/** The most that is kept of one run. */
const LARGEST = 32 * MB;
const LONGEST_MESSAGE = 2000;
const FEW_CALLS = 1000;

const shortened = (error: RunError): RunError => ({
  ...error,
  name: error.name.slice(0, LONGEST_MESSAGE),
  message: error.message.slice(0, LONGEST_MESSAGE),
  stack: error.stack.slice(0, 2 * LONGEST_MESSAGE),
});

/** What history keeps of a result. A large one loses its recording, then most of its calls, then all but its outcome. */
export function endingOf(whole: RunResult, status?: Ending['status']): Ending {
  const { recording: recorded, ...result } = whole;
  const error = whole.ok ? undefined : shortened(whole.error);
  const ending = { status: status ?? (error ? 'failed' : 'succeeded'), error };
  const [text, recording] = [exactText(result), recorded ? JSON.stringify(recorded) : null];
  if (text.length + (recording?.length ?? 0) <= LARGEST) return { ...ending, result: text, recording };

  const whyNoRecording = `The run held more than the ${LARGEST / MB} MB that history keeps of one.`;
  const calls = result.calls.slice(0, FEW_CALLS).map((call) => ({ ...call, args: undefined, result: undefined }));
  const outcome = { ok: whole.ok, error, logs: [], outputs: [], calls, stats: result.stats, whyNoRecording };
  let smaller =
    text.length <= LARGEST ? exactText({ ...result, whyNoRecording }) : exactText({ ...result, calls, whyNoRecording });
  if (smaller.length > LARGEST) smaller = exactText(outcome);
  return { ...ending, result: smaller, recording: null };
}

/** For a run whose process ended before it did. */
export function interruption(calls: Call[]): RunResult {
  const effects =
    calls.length > 0 ? 'The calls that it had begun may or may not have taken effect.' : 'It had changed nothing.';
  const message = `The run was interrupted, because its server stopped. ${effects} It is not repeated by itself.`;
  return { ...failedRun(runError('cancelled', message, undefined, 'InterruptedError')), calls };
}
