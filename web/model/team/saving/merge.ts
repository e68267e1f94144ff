import { diffArrays } from 'diff';
import type { NamedScript } from '../../script/named-script.ts';

/** Lines `start` up to `end` of the base give way to `lines`. */
interface Change {
  start: number;
  end: number;
  lines: string[];
}

const CLASH = Symbol('clash');

/** Beyond this many changed lines, finding them would freeze the page. */
const MOST_CHANGES = 2000;

/** Joins two edits of `base`. Gives undefined if they change the same line, each in its own way. */
export function mergeScripts(base: NamedScript, ours: NamedScript, theirs: NamedScript): NamedScript | undefined {
  const files: [string, string][] = [];
  for (const path of new Set([ours, theirs].flatMap((script) => Object.keys(script.files)))) {
    const [before, one, other] = [base, ours, theirs].map((script) =>
      Object.hasOwn(script.files, path) ? script.files[path] : undefined,
    );
    const isInAll = before !== undefined && one !== undefined && other !== undefined;
    const whole = choose(before, one, other);
    const text = whole === CLASH && isInAll ? mergeText(before, one, other) : whole;
    if (text === CLASH) return undefined;
    if (text !== undefined) files.push([path, text]);
  }
  const entry = choose(base.entry, ours.entry, theirs.entry);
  if (entry === CLASH || !files.some(([path]) => path === entry)) return undefined;
  return { name: ours.name === base.name ? theirs.name : ours.name, files: Object.fromEntries(files), entry };
}

function choose<Value>(base: Value, ours: Value, theirs: Value): Value | typeof CLASH {
  if (ours === base) return theirs;
  return theirs === base || theirs === ours ? ours : CLASH;
}

function mergeText(base: string, ours: string, theirs: string): string | typeof CLASH {
  const lines = base.split('\n');
  const [one, other] = [changesOf(lines, ours), changesOf(lines, theirs)];
  if (!one || !other) return CLASH;
  const parts: string[][] = [];
  let last: Change | undefined;
  for (const change of [...one, ...other].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (last?.start === change.start && last.end === change.end) {
      if (JSON.stringify(last.lines) === JSON.stringify(change.lines)) continue;
      return CLASH;
    }
    if (last && change.start < last.end) return CLASH;
    parts.push(lines.slice(last?.end ?? 0, change.start), change.lines);
    last = change;
  }
  return [...parts.flat(), ...lines.slice(last?.end ?? 0)].join('\n');
}

function changesOf(base: string[], edited: string): Change[] | undefined {
  const parts = diffArrays(base, edited.split('\n'), { maxEditLength: MOST_CHANGES });
  if (!parts) return undefined;
  const changes: Change[] = [];
  let at = 0;
  for (const { added, removed, value } of parts) {
    const end = added ? at : at + value.length;
    if (added || removed) {
      const open = changes.at(-1)?.end === at ? changes.pop() : undefined;
      changes.push({ start: open?.start ?? at, end, lines: [...(open?.lines ?? []), ...(added ? value : [])] });
    }
    at = end;
  }
  return changes;
}
