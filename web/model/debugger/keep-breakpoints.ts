import { effect, untracked } from '@preact/signals-core';
import { type Breakpoint, checksumOf } from '../../../sandbox/run.ts';
import type { OpenScript } from '../script/open-script.ts';
import type { Preferences } from '../storage/preferences.ts';
import type { Breakpoints } from './breakpoints.ts';

type Files = Record<string, string>;
type Kept = Map<string, readonly Breakpoint[]>;

const PREFERENCE = 'breakpoints.v1';
const MOST_SCRIPTS = 50;

/** Breakpoints are kept by their script's code: line numbers mean nothing in any other. */
const keyOf = (files: Files): string => checksumOf({ files: Object.entries(files).sort() });

function isBreakpoint(value: unknown): value is Breakpoint {
  const { file, line, condition = '' } = Object(value);
  return typeof file === 'string' && Number.isInteger(line) && line > 0 && typeof condition === 'string';
}

function readKept(preferences: Preferences): Kept {
  const stored = preferences.read(PREFERENCE);
  const entries = (Array.isArray(stored) ? stored : []).filter((entry) => Array.isArray(entry?.[1]));
  return new Map(entries.map((entry) => [entry[0], entry[1].filter(isBreakpoint)]));
}

/** A file that goes as another comes has been renamed. */
function followFiles(all: readonly Breakpoint[], was: Files, now: Files): readonly Breakpoint[] {
  if (all.every(({ file }) => Object.hasOwn(now, file))) return all;
  const renamed = Object.keys(now).find((name) => !Object.hasOwn(was, name));
  return all.flatMap((one) => {
    if (Object.hasOwn(now, one.file)) return one;
    return renamed === undefined ? [] : { ...one, file: renamed };
  });
}

/** Gives each script its own breakpoints, also after a reload. Gives the way to stop. */
export function keepBreakpoints({ all }: Breakpoints, script: OpenScript, preferences: Preferences): () => void {
  /** For where nothing can be stored. */
  const inMemory: Kept = new Map();
  let before: { document?: number; files: Files } = { files: {} };
  /** Where the open script's breakpoints are kept, if it has any. */
  let key: string | undefined;

  function store(files: Files): void {
    const next = all.value.length > 0 ? keyOf(files) : undefined;
    if (!key && !next) return;
    // Read again, since another tab may have written.
    const stored = readKept(preferences);
    for (const kept of [stored, inMemory]) {
      if (key) kept.delete(key);
      if (next) kept.set(next, all.value);
    }
    preferences.write(PREFERENCE, [...stored].slice(-MOST_SCRIPTS));
    key = next;
  }

  function restore(files: Files): readonly Breakpoint[] {
    const found = keyOf(files);
    key = undefined;
    return inMemory.get(found) ?? readKept(preferences).get(found) ?? [];
  }

  return effect(() => {
    const [was, now] = [before, { document: script.documentId.value, files: script.current.value.files }];
    const marked = all.value;
    before = now;
    untracked(() => {
      all.value = was.document === now.document ? followFiles(marked, was.files, now.files) : restore(now.files);
      store(now.files);
    });
  });
}
