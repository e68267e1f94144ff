import { type ReadonlySignal, signal } from '@preact/signals-core';
import type { Recording } from '../../../sandbox/run.ts';
import { errorText } from '../text/error-text.ts';
import { createBreakpoints } from './breakpoints.ts';
import type { Kept, Session, SessionParts } from './session.ts';

export interface Debugger extends Omit<Kept, 'session'> {
  /** Set while a script is being debugged. */
  session: ReadonlySignal<Session | undefined>;
  /** Runs the script in the debugger or, given a recording, steps through that. */
  start(recording?: Recording): Promise<void>;
}

/** Most of the debugger's code loads with its first use. */
export function createDebugger(parts: SessionParts): Debugger {
  const { script, notices } = parts;
  const kept: Kept = {
    breakpoints: createBreakpoints(),
    watches: signal([]),
    expanded: signal(new Set()),
    session: signal(),
  };
  script.documentId.subscribe(() => {
    kept.watches.value = [];
    kept.expanded.value = new Set();
  });
  return {
    ...kept,
    async start(recording) {
      const loaded = await import('./session.ts').catch((error: unknown) => {
        const text = `The debugger could not be loaded: ${errorText(error)}`;
        notices.notify({ text, tone: 'error', topic: 'debugger' });
      });
      await loaded?.debugScript(parts, kept, recording);
    },
  };
}
