/** The index in `after` of line `index` of `before`: the nearest with the same text and the most of its neighbours. */
export function sameLine(before: readonly string[], index: number, after: readonly string[]): number | undefined {
  const likeness = (at: number): number =>
    [-2, -1, 1, 2].filter((step) => before[index + step] === after[at + step]).length;
  const twins = after.flatMap((line, at) => (line === before[index] ? at : []));
  return twins.sort((a, b) => likeness(b) - likeness(a) || Math.abs(a - index) - Math.abs(b - index))[0];
}
