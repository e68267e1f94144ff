/** Only the message tells an overflow of the thread's stack from another `RangeError`, and each platform has its own. */
export const isStackOverflow = (thrown: unknown): boolean =>
  thrown instanceof Error && /call stack size|stack overflow|too much recursion/i.test(thrown.message);
