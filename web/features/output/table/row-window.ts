export const ROW_HEIGHT = 28;

/** The most rows that are in sight at once. */
export const ROWS_IN_SIGHT = 12;

const SPARE_ROWS = 16;

/** Browsers cap an element's height, so a longer table scrolls faster than its scroll bar. */
const MAX_HEIGHT = 8_000_000;

/** Which rows to draw at a scroll position, and the heights of the gaps that stand in for the others. */
export function rowWindow(count: number, top: number): { first: number; end: number; above: number; below: number } {
  const full = count * ROW_HEIGHT;
  const height = Math.min(full, MAX_HEIGHT);
  const margin = (ROWS_IN_SIGHT + SPARE_ROWS) * ROW_HEIGHT;
  // Rows are skipped only in the middle, so that both ends scroll truly.
  const skipped =
    full > height ? (full - height) * Math.min(Math.max((top - margin) / (height - 2 * margin), 0), 1) : 0;
  const row = Math.floor((top + skipped) / ROW_HEIGHT);
  const first = Math.max(row - SPARE_ROWS, 0);
  const end = Math.min(row + ROWS_IN_SIGHT + SPARE_ROWS, count);
  const above = first * ROW_HEIGHT - skipped;
  return { first, end, above, below: Math.max(height - above - (end - first) * ROW_HEIGHT, 0) };
}
