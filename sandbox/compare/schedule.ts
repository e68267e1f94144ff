import type { RunnerEvent } from '../protocol/runner.ts';
import type { RecordingData } from '../recording/format.ts';

interface Due {
  rank: number;
  event: RunnerEvent;
  /** Absent for a timer or an import, which the runner settles itself. */
  onSettled?(): void;
}

/** Settles a trial's promises in the order in which the recorded ones were, whatever their numbers are now. */
export class Schedule {
  readonly #ranks = new Map<number, number>();
  /** The next is last. */
  readonly #due: Due[] = [];
  /** The requests that the script has a promise for. */
  readonly #open = new Set<number>();

  constructor({ calls, events }: RecordingData) {
    const ids = new Set(calls.map(({ id }) => id));
    events.forEach((event, rank) => {
      if (ids.has(event)) this.#ranks.set(event, rank);
      else this.#due.push({ rank, event });
    });
    this.#due.reverse();
  }

  get openCount(): number {
    return this.#open.size;
  }

  /** Notes a promise that never settles. */
  hold(id: number): void {
    this.#open.add(id);
  }

  /** A request that stands for no recorded one is settled first. */
  add(id: number, recordedId: number | undefined, onSettled: () => void): void {
    const rank = recordedId === undefined ? -1 : (this.#ranks.get(recordedId) ?? Infinity);
    let [low, high] = [0, this.#due.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#due[middle] as Due).rank > rank) low = middle + 1;
      else high = middle;
    }
    this.#due.splice(low, 0, { rank, event: id, onSettled });
    this.#open.add(id);
  }

  /** Gives 0 when nothing is due. */
  next(): RunnerEvent {
    for (let due = this.#due.pop(); due; due = this.#due.pop()) {
      // A recorded import's number may now be a call's.
      if (!due.onSettled && this.#open.has(due.event)) continue;
      this.#open.delete(due.event);
      due.onSettled?.();
      return due.event;
    }
    return 0;
  }
}
