import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals-core';
import type { Pause, StackFrame, Step } from '../../../sandbox/run.ts';

/** Where one debugged run stands. */
export interface Pauses {
  /** The latest pause. It stays on show while the script is on its way to the next, so that nothing flickers. */
  last: ReadonlySignal<Pause | undefined>;
  isPaused: ReadonlySignal<boolean>;
  /** The index of the frame whose line and variables are shown. */
  frameIndex: Signal<number>;
  shownFrame: ReadonlySignal<StackFrame | undefined>;
  /** Shows a pause until the person says how to go on. */
  waitAt(pause: Pause): Promise<Step>;
  canTake(step: Step): boolean;
  take(step: Step): void;
}

export function createPauses(): Pauses {
  const last = signal<Pause>();
  const frameIndex = signal(0);
  const resume = signal<(step: Step) => void>();
  const isPaused = computed(() => resume.value !== undefined);
  const canTake = (step: Step): boolean =>
    isPaused.value && (last.value?.canGoBack === true || (step !== 'back' && step !== 'reverse'));
  return {
    last,
    isPaused,
    frameIndex,
    shownFrame: computed(() => last.value?.frames[frameIndex.value]),
    waitAt: (pause) =>
      new Promise((resolve) =>
        batch(() => {
          last.value = pause;
          frameIndex.value = 0;
          resume.value = resolve;
        }),
      ),
    canTake,
    take(step) {
      if (!canTake(step)) return;
      resume.peek()?.(step);
      resume.value = undefined;
    },
  };
}
