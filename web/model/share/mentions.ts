/** The `names` that stand in `texts` as whole words, also in a comment or a string. */
export function mentioned(names: readonly string[], texts: readonly string[]): string[] {
  const words = new Set(texts.flatMap((text) => unescaped(text).match(/[\p{ID_Continue}$]+/gu) ?? []));
  return names.filter((name) => words.has(name));
}

/** JavaScript lets a name be spelt with escapes. */
function unescaped(text: string): string {
  return text.replace(/\\u(?:([\da-f]{4})|\{0*([\da-f]{1,5})\})/gi, (_, four: string | undefined, braced: string) =>
    String.fromCodePoint(Number.parseInt(four ?? braced, 16)),
  );
}
