import { structuredPatch } from 'diff';

export interface DiffLine {
  kind: 'kept' | 'added' | 'removed';
  /** In the old text for a removed line, and otherwise in the new. */
  number: number;
  text: string;
}

export interface FileDiff {
  path: string;
  change: 'added' | 'removed' | 'changed';
  /** Each run of changes, with the lines around it. Undefined when there are too many to show. */
  hunks: DiffLine[][] | undefined;
}

const MOST_CHANGES = 2000;

/** Covers only the files that differ. */
export function fileDiffs(before: Record<string, string>, after: Record<string, string>): FileDiff[] {
  const [old, now] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  return [...new Set([...now.keys(), ...old.keys()])]
    .filter((path) => old.get(path) !== now.get(path))
    .map((path) => ({
      path,
      change: old.has(path) ? (now.has(path) ? 'changed' : 'removed') : 'added',
      hunks: hunksOf(old.get(path) ?? '', now.get(path) ?? ''),
    }));
}

/** So that a last line does not seem changed when another is put after it. */
const ended = (text: string): string => (text === '' || text.endsWith('\n') ? text : `${text}\n`);

function hunksOf(before: string, after: string): FileDiff['hunks'] {
  const patch = structuredPatch('', '', ended(before), ended(after), '', '', {
    context: 3,
    maxEditLength: MOST_CHANGES,
  });
  return patch?.hunks.map(({ oldStart, newStart, lines }) => {
    let [old, now] = [oldStart, newStart];
    return lines.map((line): DiffLine => {
      const text = line.slice(1);
      if (line[0] === '-') return { kind: 'removed', number: old++, text };
      if (line[0] !== '+') old++;
      return { kind: line[0] === '+' ? 'added' : 'kept', number: now++, text };
    });
  });
}
