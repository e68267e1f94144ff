const readClock = Date.now;

let origin: number | undefined;
let elapsed = 0;

/** It follows the clock that the journal keeps. It starts at its first use, so other runs read that no more often. */
export const performance = {
  get timeOrigin(): number {
    origin ??= readClock();
    return origin;
  },
  now(): number {
    const time = readClock();
    origin ??= time;
    // The clock may be set back.
    if (time - origin > elapsed) elapsed = time - origin;
    return elapsed;
  },
};
