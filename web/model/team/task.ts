import { type ReadonlySignal, signal } from '@preact/signals-core';
import { errorText } from '../text/error-text.ts';

/** What a dialog asks of the server, one thing at a time. */
export interface Task {
  isBusy: ReadonlySignal<boolean>;
  failure: ReadonlySignal<string | undefined>;
  /** Says whether the work was done. It is not begun while other work is under way. */
  attempt(work: () => Promise<unknown>): Promise<boolean>;
}

export function createTask(): Task {
  const isBusy = signal(false);
  const failure = signal<string>();
  return {
    isBusy,
    failure,
    async attempt(work) {
      if (isBusy.peek()) return false;
      [isBusy.value, failure.value] = [true, undefined];
      try {
        await work();
        return true;
      } catch (error) {
        failure.value = errorText(error);
        return false;
      } finally {
        isBusy.value = false;
      }
    },
  };
}
