/** Copies a value and everything inside it. */
declare function structuredClone<Value>(value: Value): Value;
/** Decodes Base64 text. */
declare function atob(base64: string): string;
/** Encodes text as Base64. Each character must be a single byte. */
declare function btoa(text: string): string;

declare var crypto: {
  /** Makes a unique identifier. */
  randomUUID(): string;
  /** Fills an array of whole numbers, such as a `Uint8Array` of at most 65,536 bytes, with random ones. */
  getRandomValues<Numbers extends ArrayBufferView>(array: Numbers): Numbers;
};

/** Tells the script's own work to stop, through its `signal`. */
declare class AbortController {
  readonly signal: AbortSignal;
  abort(reason?: unknown): void;
}

/** Says whether some work should stop. It cannot be passed to a service. */
declare class AbortSignal {
  private constructor();
  static abort(reason?: unknown): AbortSignal;
  /** Aborts after some milliseconds. A script that has finished does not wait for it. */
  static timeout(ms: number): AbortSignal;
  /** Aborts when the first of these does. */
  static any(signals: Iterable<AbortSignal>): AbortSignal;
  readonly aborted: boolean;
  readonly reason: unknown;
  onabort: ((event: { type: 'abort'; target: AbortSignal }) => void) | null;
  throwIfAborted(): void;
  addEventListener(
    type: 'abort',
    listener: AbortSignal['onabort'],
    options?: { once?: boolean; signal?: AbortSignal },
  ): void;
  removeEventListener(type: 'abort', listener: AbortSignal['onabort']): void;
}

/** A web address, taken apart. Scripts cannot fetch it. */
declare class URL {
  constructor(url: string | URL, base?: string | URL);
  static canParse(url: string | URL, base?: string | URL): boolean;
  static parse(url: string | URL, base?: string | URL): URL | null;
  href: string;
  readonly origin: string;
  protocol: string;
  username: string;
  password: string;
  host: string;
  hostname: string;
  port: string;
  pathname: string;
  search: string;
  hash: string;
  readonly searchParams: URLSearchParams;
  toString(): string;
  toJSON(): string;
}

/** The part of a web address after `?`. */
declare class URLSearchParams {
  constructor(init?: string | Iterable<readonly string[]> | Record<string, string>);
  readonly size: number;
  append(name: string, value: string): void;
  delete(name: string, value?: string): void;
  get(name: string): string | null;
  getAll(name: string): string[];
  has(name: string, value?: string): boolean;
  set(name: string, value: string): void;
  sort(): void;
  forEach(callback: (value: string, name: string, params: URLSearchParams) => void): void;
  entries(): IterableIterator<[string, string]>;
  keys(): IterableIterator<string>;
  values(): IterableIterator<string>;
  [Symbol.iterator](): IterableIterator<[string, string]>;
  toString(): string;
}

/** Turns text into UTF-8 bytes. */
declare class TextEncoder {
  readonly encoding: string;
  encode(text?: string): Uint8Array<ArrayBuffer>;
}

/** Turns bytes into text. */
declare class TextDecoder {
  constructor(encoding?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  readonly encoding: string;
  readonly fatal: boolean;
  readonly ignoreBOM: boolean;
  decode(bytes?: ArrayBuffer | ArrayBufferView, options?: { stream?: boolean }): string;
}
