import type { Thread } from './protocol.ts';

interface Queued {
  resolve(thread: Thread | undefined): void;
  reject(error: unknown): void;
}

export interface PoolLimits {
  /** How many runs are active at once. */
  workers: number;
  /** How many more may have stepped aside. */
  waitingRuns: number;
}

/** Threads, started as they are needed, and a queue for them. A run that steps aside keeps its thread but not its turn. */
export class Pool {
  readonly limits: PoolLimits;
  readonly #start: () => Promise<Thread>;
  readonly #idle: Thread[];
  /** Runs that another run is waiting for. They go first, or each run ahead of them could come to wait as well. */
  readonly #urgent = new Set<Queued>();
  readonly #queue = new Set<Queued>();
  #active = 0;
  #aside = 0;
  #starting = 0;
  #closed = false;

  constructor(first: Thread, start: () => Promise<Thread>, limits: PoolLimits) {
    this.#idle = [first];
    this.#start = start;
    this.limits = limits;
  }

  /** Whether a run that came now would have to wait for another to end. */
  get isFull(): boolean {
    return this.#active + this.#queued >= this.limits.workers;
  }

  get #queued(): number {
    return this.#urgent.size + this.#queue.size;
  }

  /** A free thread, if there is one now and a run may start. */
  takeIdle(): Thread | undefined {
    if (this.#active >= this.limits.workers) return undefined;
    let thread = this.#idle.pop();
    while (thread && !thread.alive) thread = this.#idle.pop();
    if (thread) this.#active++;
    return thread;
  }

  /** Waits for a thread. Gives undefined when the signal aborts first. */
  wait(signal: AbortSignal, isUrgent: boolean): Promise<Thread | undefined> {
    return new Promise((resolve, reject) => {
      const [queue, queued] = [isUrgent ? this.#urgent : this.#queue, { resolve, reject }];
      queue.add(queued);
      signal.addEventListener('abort', () => queue.delete(queued) && resolve(undefined), { once: true });
      this.admit();
    });
  }

  /** Frees an active run's turn, for the next `admit`. Returns false when too many runs have stepped aside. */
  stepAside(): boolean {
    if (this.#aside >= this.limits.waitingRuns) return false;
    this.#aside++;
    this.#active--;
    return true;
  }

  /** Does not wait for a turn: the runs that came in meanwhile may need a lock that this one holds. */
  stepBack(): void {
    this.#aside--;
    this.#active++;
  }

  release(thread: Thread): void {
    this.#active--;
    this.#add(thread);
  }

  /** Gives free turns to queued runs, and starts the threads that they need. */
  admit(): void {
    while (this.#queued > 0) {
      const thread = this.takeIdle();
      if (!thread) break;
      this.#next()?.resolve(thread);
    }
    while (this.#starting < Math.min(this.#queued, this.limits.workers - this.#active)) this.#grow();
  }

  close(): void {
    this.#closed = true;
    for (const thread of this.#idle.splice(0)) thread.close();
  }

  #add(thread: Thread): void {
    if (this.#closed || this.#idle.length >= this.limits.workers) thread.close();
    if (thread.alive) this.#idle.push(thread);
    this.admit();
  }

  #next(): Queued | undefined {
    const queue = this.#urgent.size > 0 ? this.#urgent : this.#queue;
    const [first] = queue;
    if (first) queue.delete(first);
    return first;
  }

  #grow(): void {
    this.#starting++;
    this.#start().then(
      (thread) => {
        this.#starting--;
        this.#add(thread);
      },
      (error) => {
        this.#starting--;
        this.#next()?.reject(error);
        this.admit();
      },
    );
  }
}
