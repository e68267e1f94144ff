/** Their month names are known wherever a file is read. */
const LANGUAGES = 'de de-AT fr es pt it nl sv da nb fi pl cs hu ro tr el ru uk id'.split(' ');

const fold = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/[\p{M}.]/gu, '')
    .toLowerCase();

/** Each name, alone and as it is in a date, with its month from 1. A name for two months has none. */
function namesIn(languages: readonly string[]): Map<string, number | undefined> {
  const months = new Map<string, number | undefined>();
  for (const language of languages) {
    for (const month of ['long', 'short'] as const) {
      for (const day of [undefined, 'numeric'] as const) {
        const format = new Intl.DateTimeFormat(language, { month, day, timeZone: 'UTC', calendar: 'gregory' });
        for (let number = 1; number <= 12; number++) {
          const parts = format.formatToParts(Date.UTC(2001, number - 1, 15));
          const name = fold(parts.find(({ type }) => type === 'month')?.value ?? '');
          months.set(name, months.has(name) && months.get(name) !== number ? undefined : number);
        }
      }
    }
  }
  return months;
}

function ownLanguages(): string[] {
  const preferred = (globalThis as { navigator?: { languages?: readonly string[] } }).navigator?.languages ?? [];
  // Some systems give a tag such as `en-US@posix`, which `Intl` refuses.
  const tags = preferred.flatMap((tag) => /^[a-z]{2,3}\b/i.exec(tag) ?? []);
  return [...tags, new Intl.DateTimeFormat().resolvedOptions().locale];
}

let own: ReturnType<typeof namesIn> | undefined;
let others: typeof own;

/** The month, from 1, that a word names. The person's own languages come first: `listopad` is not the same in all. */
export function monthNamed(word: string): number | undefined {
  const name = fold(word);
  own ??= namesIn(['en', ...ownLanguages()]);
  if (own.has(name)) return own.get(name);
  // Excel writes March in German so, and `Intl` does not.
  others ??= namesIn(LANGUAGES).set('mrz', 3);
  return others.get(name);
}
