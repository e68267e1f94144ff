import { Packer, type PackOptions } from '../values/pack.ts';
import type { Packed } from '../values/packed.ts';

/** A batch is sent once it holds about this much. */
const BATCH_BYTES = 256 * 1024;
const MOST_ITEMS = 4096;
/** A slow source's items are sent after this long, without waiting for a full batch. */
const PATIENCE_MS = 5;
/** A generator that is working on its next item closes only after that, which may be never. */
const CLOSING_MS = 250;

type Source = Partial<AsyncIterable<unknown> & Iterable<unknown> & ReadableStream & { destroy(): void }>;

interface Reader {
  next(): IteratorResult<unknown> | Promise<IteratorResult<unknown> | ReadableStreamReadResult<unknown>>;
  return?(): unknown;
}

function readerOf(source: Source): Reader {
  // Safari's streams cannot be iterated, and only `cancel` interrupts a read.
  const reader = source.getReader?.();
  if (reader) return { next: () => reader.read(), return: () => reader.cancel() };
  return source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.() ?? (source as unknown as Reader);
}

/** Reads one source for a script, in batches: when asked, or one batch ahead of a script that reads a long, quick stream. */
export class Stream {
  /** The source has ended or failed, or was closed. */
  isOver = false;
  readonly #source: Source;
  readonly #options: PackOptions;
  #reader: Reader | undefined;
  /** Each item is copied as it comes, since a source may fill the same object again. */
  #packer: Packer;
  #items: unknown[] = [];
  #failure: { error: unknown } | undefined;
  #isReading = false;
  #readsAhead = false;
  /** The pull that is waiting. */
  #pull: { wanted: number; isLate: boolean; finish(): void } | undefined;

  constructor(source: object, options: PackOptions) {
    this.#source = source;
    this.#options = options;
    this.#packer = new Packer(options);
  }

  get isStarted(): boolean {
    return this.#reader !== undefined;
  }

  /** Gives `{ items, done }`, with at least one item unless it is done. The items before an error come first. */
  async pull(wanted: number): Promise<Packed> {
    await new Promise<void>((finish) => {
      const pull = { wanted: Math.min(wanted, MOST_ITEMS), isLate: false, finish };
      const timer = setTimeout(() => {
        pull.isLate = true;
        this.#check();
      }, PATIENCE_MS);
      pull.finish = () => finish(clearTimeout(timer));
      this.#pull = pull;
      if (!this.#isReading) void this.#read();
    });
    const [items, packer, failure] = [this.#items, this.#packer, this.#failure];
    if (failure && items.length === 0) throw failure.error;
    [this.#items, this.#packer] = [[], new Packer(this.#options)];
    if (this.#readsAhead && !this.#isReading) void this.#read();
    return packer.finish([{ items, done: this.isOver && !failure }]);
  }

  async close(): Promise<void> {
    if (this.isOver) return;
    this.isOver = true;
    this.#check();
    this.#reader ??= readerOf(this.#source);
    const closing = Promise.resolve(this.#reader.return?.());
    // Node's iterator lets go of its stream only once it has been read from.
    this.#source.destroy?.();
    if (!this.#isReading) return void (await closing);
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, CLOSING_MS);
      closing.catch(() => {}).then(() => resolve(clearTimeout(timer)));
    });
  }

  async #read(): Promise<void> {
    this.#isReading = true;
    while (this.#check()) {
      try {
        this.#reader ??= readerOf(this.#source);
        const { done, value } = await this.#reader.next();
        if (done) this.isOver = true;
        const refusal = this.isOver ? undefined : this.#add(value);
        if (refusal) await refusal;
      } catch (error) {
        this.#failure = { error };
        this.isOver = true;
      }
    }
    this.#isReading = false;
  }

  #add(value: unknown): Promise<never> | undefined {
    const { length } = this.#items;
    try {
      this.#packer.add(value, this.#items, length);
      return undefined;
    } catch (error) {
      // The source is sound, so it does not know that it must close.
      this.#items.length = length;
      return this.close().then(() => Promise.reject(error));
    }
  }

  /** Ends the waiting pull if its batch is ready. Says whether to read on. */
  #check(): boolean {
    const pull = this.#pull;
    const { length } = this.#items;
    const hasRoom = length < (pull?.wanted ?? MOST_ITEMS) && this.#packer.weight < BATCH_BYTES && !this.isOver;
    if (!pull) return hasRoom && this.#readsAhead;
    if (hasRoom && !(pull.isLate && length > 0)) return true;
    this.#readsAhead = !hasRoom && pull.wanted === MOST_ITEMS;
    this.#pull = undefined;
    pull.finish();
    return false;
  }
}
