/** Something that a file leaves open, and that only a person can settle. */
export interface Doubt {
  /** Its key in `Decisions`. */
  id: string;
  question: string;
  options: { value: string; label: string }[];
  /** The option that was decided on, if any. */
  chosen: string | undefined;
  /** The option that holds where no person can be asked. Without one, the doubt is an error there. */
  fallback?: string;
}

/** Answers to doubts, as docs/files.md lists them. One about columns holds for all, or for one, as in `decimal:price`. */
export type Decisions = Readonly<Record<string, string | undefined>>;

const settingOf = (id: string): string => id.split(':')[0] as string;

/** A doubt with the given options, by value, and with what has been decided about it. */
export function raise(
  id: string,
  question: string,
  labels: Record<string, string>,
  decisions: Decisions,
  fallback?: string,
): Doubt {
  const options = Object.entries(labels).map(([value, label]) => ({ value, label }));
  const decided = decisions[id] ?? decisions[settingOf(id)];
  return { id, question, options, chosen: options.find(({ value }) => value === decided)?.value, fallback };
}

/** For where nobody can be asked: throws the first open doubt that has no fallback, and gives a warning for each other. */
export function refuseDoubts(doubts: readonly Doubt[]): string[] {
  const open = doubts.filter(({ chosen }) => chosen === undefined);
  const advice = ({ id, options }: Doubt): string => {
    const ways = options.map(({ value, label }) => `${settingOf(id)}: "${value}" for ${label}`);
    return `Beside the answer's text or bytes, give ${ways.join(', or ')}.`;
  };
  const refused = open.find(({ fallback }) => fallback === undefined);
  if (refused) throw new Error(`${refused.question} ${advice(refused)}`);
  return open.map((doubt) => `${assumed(doubt)} ${advice(doubt)}`);
}

/** Says which fallback was taken. */
export function assumed({ question, options, fallback }: Doubt): string {
  return `${question} Nobody was asked, so the answer is: ${options.find(({ value }) => value === fallback)?.label}.`;
}

/** A value as it stands in a message. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

const NAMED = 3;

/** Names the first few items, and counts the rest. */
export function some<Item>(items: readonly Item[], name: (item: Item) => string): string {
  const names = items.slice(0, NAMED).map(name);
  if (items.length > NAMED) names.push(`${items.length - NAMED} more`);
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : (names[0] ?? '');
}
