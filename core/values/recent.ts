/** A cache that forgets what was used longest ago, to keep its weight within a bound. */
export class Recent<Key, Value> {
  readonly #entries = new Map<Key, { value: Value; weight: number }>();
  readonly capacity: number;
  #weight = 0;
  #latest: object | undefined;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get(key: Key): Value | undefined {
    const entry = this.#entries.get(key);
    if (entry && entry !== this.#latest && this.#entries.delete(key)) this.#entries.set(key, entry);
    this.#latest = entry ?? this.#latest;
    return entry?.value;
  }

  /** A value that is heavier than the whole bound is not kept. */
  set(key: Key, value: Value, weight = 1): void {
    this.#delete(key);
    if (weight > this.capacity) return;
    this.#entries.set(key, { value, weight });
    this.#latest = undefined;
    this.#weight += weight;
    for (const oldest of this.#entries.keys()) {
      if (this.#weight <= this.capacity) break;
      this.#delete(oldest);
    }
  }

  #delete(key: Key): void {
    this.#weight -= this.#entries.get(key)?.weight ?? 0;
    this.#entries.delete(key);
  }
}
