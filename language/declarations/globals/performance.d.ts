declare var performance: {
  /**
   * A stopwatch, in whole milliseconds since its first use.
   * @example
   * const start = performance.now();
   * console.log(performance.now() - start, "ms");
   */
  now(): number;
  /** The time at which `now` was 0, as `Date.now` gives it. */
  readonly timeOrigin: number;
};
