/** Lists the kinds of a union for use at run time. It fails to compile while one is missing. */
export const allKinds =
  <Union extends { kind: string }>() =>
  <const List extends Union['kind'][]>(
    ...kinds: List & (Union['kind'] extends List[number] ? unknown : { missing: Exclude<Union['kind'], List[number]> })
  ): readonly Union['kind'][] =>
    kinds;
