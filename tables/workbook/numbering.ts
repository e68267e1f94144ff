/** How a workbook counts its columns and days. */

/** The count of days for 1 January 1970, in each of the two date systems. */
export const SERIAL_1970 = { from1900: 25_569, from1904: 24_107 } as const;

/** The index of the column in a reference such as `AB12`. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

export const columnName = (index: number): string =>
  (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
