/** Something that a file leaves open, and that only a person can settle. */
export interface Doubt {
  /** Its key in `Decisions`. */
  id: string;
  question: string;
  options: { value: string; label: string }[];
  /** The option that was decided on, if any. */
  chosen: string | undefined;
}

/**
 * Answers to doubts: `encoding`, `header`, `units`, `totals`, `decimal`, `dateOrder` and `serialDates`, as
 * docs/files.md lists them. The last three hold for every doubtful column, or for one, as in `decimal:price`.
 */
export type Decisions = Readonly<Record<string, string | undefined>>;

/** For where nobody can be asked: throws the first open doubt, with the ways to settle it. */
export function refuseDoubts(doubts: readonly Doubt[]): void {
  const open = doubts.find(({ chosen }) => chosen === undefined);
  if (!open) return;
  const setting = open.id.split(':')[0];
  const ways = open.options.map(({ value, label }) => `${setting}: "${value}" for ${label}`);
  throw new Error(`${open.question} Beside the answer's text or bytes, give ${ways.join(', or ')}.`);
}

/** A value as it stands in a message. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}
