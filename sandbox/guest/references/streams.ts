import { create, defineHidden, uncurry } from '../../../core/values.ts';
import { Opaque } from '../define/opaque.ts';
import { use } from './use.ts';

type Step = IteratorResult<unknown>;

const NativePromise = Promise;
const resolved = NativePromise.resolve.bind(NativePromise) as (step: Step) => Promise<Step>;
const then = uncurry(NativePromise.prototype.then) as <A, B>(
  promise: Promise<A>,
  next: (value: A) => B | Promise<B>,
  otherwise?: (error: unknown) => B | Promise<B>,
) => Promise<B>;

const MOST_ITEMS = 4096;

/** The streams that have not ended, so that one which comes again is the same. */
const open: Record<number, Stream | undefined> = create(null);

/** What a service streams. Its source is read only as the script reads this. */
class Stream extends Opaque {
  readonly #id: number;
  #items: unknown[] = [];
  #next = 0;
  #isDone = false;
  /** Doubles with each batch, so that a script which reads little has little fetched. */
  #wanted = 1;
  #pulling: Promise<void> | undefined;

  constructor(id: number) {
    super();
    this.#id = id;
  }

  next(): Promise<Step> {
    if (!this.#pulling) {
      if (this.#next < this.#items.length) return resolved({ done: false, value: this.#items[this.#next++] });
      if (this.#isDone) return resolved({ done: true, value: undefined });
      this.#pulling = this.#pull();
    }
    return then(this.#pulling, () => this.next());
  }

  async return(value?: unknown): Promise<Step> {
    const wasOpen = !this.#isDone;
    this.#items = [];
    this.#end();
    if (wasOpen) await use('release', [this.#id]);
    return { done: true, value };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  [Symbol.iterator](): never {
    throw new TypeError('This list arrives a little at a time. Read it with "for await (const item of …)"');
  }

  async #pull(): Promise<void> {
    this.#items = [];
    try {
      const { items, done } = await use<Promise<{ items: unknown[]; done: boolean }>>('pull', [this.#id, this.#wanted]);
      if (this.#isDone) return;
      this.#items = items;
      this.#next = 0;
      if (this.#wanted < MOST_ITEMS) this.#wanted *= 2;
      if (done) this.#end();
    } catch (error) {
      this.#end();
      throw error;
    } finally {
      this.#pulling = undefined;
    }
  }

  #end(): void {
    this.#isDone = true;
    delete open[this.#id];
  }
}
defineHidden(Stream.prototype, Symbol.toStringTag, 'Stream');

export const streamOf = (id: number): object => (open[id] ??= new Stream(id));

/** The number of the stream that came beside each result. */
const pages = new WeakMap<object, number>();
const setPages = uncurry(WeakMap.prototype.set);
const getPages = uncurry(WeakMap.prototype.get);

export function notePages(result: unknown, id: number): void {
  if (typeof result === 'object' && result !== null) setPages(pages, result, id);
}

/** Lets `for await` go through all that lies behind a promise of a first page. */
export function iterable(promise: Promise<object>): Promise<object> {
  defineHidden(promise, Symbol.asyncIterator, async function* () {
    const id = getPages(pages, await promise);
    if (id === undefined) throw new TypeError('This result cannot be used in "for await". Use await');
    yield* streamOf(id) as AsyncIterable<unknown>;
  });
  return promise;
}
