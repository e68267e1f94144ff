/** Prints to Output. */
declare var console: {
  /**
   * Prints values, separated by spaces.
   * @example console.log('Total:', 12.5);
   */
  log(...values: unknown[]): void;
  /** Prints a note. */
  info(...values: unknown[]): void;
  /** Prints a warning. */
  warn(...values: unknown[]): void;
  /** Prints an error. The script goes on. */
  error(...values: unknown[]): void;
  /** Prints a detail for finding faults. */
  debug(...values: unknown[]): void;
  /** Prints rows as a plain table. `output.table` shows one that can be sorted and saved. */
  table(rows: unknown, columns?: readonly string[]): void;
  /** Prints an object. `{ depth: null }` shows all its levels. */
  dir(value: unknown, options?: { depth?: number | null }): void;
  /** Prints a warning if the condition is false. */
  assert(condition: unknown, ...values: unknown[]): void;
  /** Prints which functions led to this line. */
  trace(...values: unknown[]): void;
  /** Prints a heading, and indents what follows until `groupEnd`. */
  group(...values: unknown[]): void;
  /** The same as `group`. */
  groupCollapsed(...values: unknown[]): void;
  /** Ends a `group`. */
  groupEnd(): void;
  /** Prints how often it has been called with this label. */
  count(label?: string): void;
  /** Starts a `count` again. */
  countReset(label?: string): void;
  /** Starts a stopwatch. */
  time(label?: string): void;
  /** Prints a stopwatch's time so far. */
  timeLog(label?: string, ...values: unknown[]): void;
  /** Prints a stopwatch's time, and stops it. */
  timeEnd(label?: string): void;
};
