import { createError } from '../../core/values.ts';
import { Opaque, tagWithName } from './define/opaque.ts';
import { setBackgroundTimer } from './timers.ts';
import { report } from './uncaught.ts';

type Listener = ((event: object) => unknown) | { handleEvent(event: object): unknown };

/** Keeps scripts from calling the constructor of `AbortSignal`. */
const KEY = Symbol();

let abort: (signal: AbortSignal, reason: unknown) => void;

export class AbortSignal extends Opaque {
  #aborted = false;
  #reason: unknown;
  #handler: Listener | null = null;
  readonly #listeners = new Set<Listener>();
  /** The signals that `any` made from this one. */
  readonly #followers: AbortSignal[] = [];
  readonly #callHandler = (event: object): unknown => (this.#handler as (event: object) => unknown).call(this, event);

  static {
    abort = (signal, reason = createError('AbortError', 'This operation was aborted')) => {
      // All are marked before any listener hears of it.
      for (const marked of signal.#mark(reason)) marked.#dispatch();
    };
  }

  constructor(key?: symbol) {
    if (key !== KEY) throw new TypeError('An AbortSignal comes from new AbortController().signal');
    super();
  }

  static abort(reason?: unknown): AbortSignal {
    const signal = new AbortSignal(KEY);
    abort(signal, reason);
    return signal;
  }

  static timeout(ms: number): AbortSignal {
    if (!(ms >= 0 && ms < Infinity)) throw new TypeError('AbortSignal.timeout needs a number of milliseconds');
    const signal = new AbortSignal(KEY);
    const reason = createError('TimeoutError', 'The operation was aborted due to timeout');
    setBackgroundTimer(() => abort(signal, reason), ms);
    return signal;
  }

  static any(signals: Iterable<AbortSignal>): AbortSignal {
    const sources = [...signals];
    const signal = new AbortSignal(KEY);
    for (const source of sources) {
      if (source.#aborted) abort(signal, source.#reason);
      else source.#followers.push(signal);
    }
    return signal;
  }

  get aborted(): boolean {
    return this.#aborted;
  }

  get reason(): unknown {
    return this.#reason;
  }

  get onabort(): Listener | null {
    return this.#handler;
  }

  set onabort(handler: Listener | null) {
    this.#handler = typeof handler === 'function' ? handler : null;
    if (this.#handler) this.#listeners.add(this.#callHandler);
    else this.#listeners.delete(this.#callHandler);
  }

  throwIfAborted(): void {
    if (this.#aborted) throw this.#reason;
  }

  addEventListener(type: string, listener: Listener | null, options?: { signal?: AbortSignal }): void {
    const until = options?.signal;
    if (type !== 'abort' || !listener || this.#aborted || until?.aborted) return;
    this.#listeners.add(listener);
    until?.addEventListener(type, () => this.#listeners.delete(listener));
  }

  removeEventListener(type: string, listener: Listener): void {
    if (type === 'abort') this.#listeners.delete(listener);
  }

  #mark(reason: unknown): AbortSignal[] {
    if (this.#aborted) return [];
    this.#aborted = true;
    this.#reason = reason;
    return [this, ...this.#followers.splice(0).flatMap((follower) => follower.#mark(reason))];
  }

  #dispatch(): void {
    const event = { type: 'abort', target: this, currentTarget: this };
    for (const listener of this.#listeners) {
      try {
        if (typeof listener === 'function') listener.call(this, event);
        else listener.handleEvent(event);
      } catch (error) {
        report(error);
      }
    }
    this.#listeners.clear();
  }
}

export class AbortController extends Opaque {
  readonly #signal = new AbortSignal(KEY);

  get signal(): AbortSignal {
    return this.#signal;
  }

  abort(reason?: unknown): void {
    abort(this.#signal, reason);
  }
}

tagWithName(AbortSignal);
tagWithName(AbortController);
