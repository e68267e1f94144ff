// What the engine has, and the library of one of the supported versions of TypeScript lacks.

interface RegExpConstructor {
  /** Gives a pattern that matches exactly this text. */
  escape(text: string): string;
}

interface Map<K, V> {
  /** Gives the key's value, after setting it to `value` if it had none. */
  getOrInsert(key: K, value: V): V;
  /** Gives the key's value, after setting it to what `compute` gives if it had none. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V;
}

interface WeakMap<K extends WeakKey, V> {
  /** Gives the key's value, after setting it to `value` if it had none. */
  getOrInsert(key: K, value: V): V;
  /** Gives the key's value, after setting it to what `compute` gives if it had none. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V;
}

interface Math {
  /** Adds up numbers, and rounds only once. */
  sumPrecise(numbers: Iterable<number>): number;
}

interface IteratorConstructor {
  /** Goes through several lists, one after the other. */
  concat<T>(...lists: Iterable<T>[]): IteratorObject<T, undefined>;
}

interface SharedArrayBuffer {
  readonly growable: boolean;
  readonly maxByteLength: number;
  grow(byteLength: number): void;
}

interface SharedArrayBufferConstructor {
  new (byteLength: number, options?: { maxByteLength?: number }): SharedArrayBuffer;
}
