/** In pixels. Shared by Monaco and the plain view, so that no text moves when one replaces the other. */
export const METRICS = { fontSize: 13.5, lineHeight: 22, padding: 12, gutter: 65, afterNumbers: 19 };
