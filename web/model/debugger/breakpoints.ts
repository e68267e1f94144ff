import { effect, type Signal, signal, untracked } from '@preact/signals-core';
import type { Breakpoint } from '../../../sandbox/run.ts';
import type { OpenScript } from '../script/open-script.ts';

type Files = Record<string, string>;

/** The breakpoints of the open script. */
export interface Breakpoints {
  all: Signal<readonly Breakpoint[]>;
  at(file: string, line: number): Breakpoint | undefined;
  set(breakpoint: Breakpoint): void;
  toggle(file: string, line: number): void;
}

const codeOf = (files: Files): string => JSON.stringify(Object.entries(files).sort());

export function createBreakpoints({ current, documentId }: OpenScript): Breakpoints {
  const all = signal<readonly Breakpoint[]>([]);
  /** Those of the scripts that were open before, by their code: line numbers mean nothing in any other. */
  const putAside = new Map<string, readonly Breakpoint[]>();
  const at: Breakpoints['at'] = (file, line) => all.peek().find((one) => one.file === file && one.line === line);
  const without = (file: string, line: number): Breakpoint[] =>
    all.peek().filter((one) => one.file !== file || one.line !== line);

  function set(breakpoint: Breakpoint): void {
    all.value = [...without(breakpoint.file, breakpoint.line), breakpoint];
  }

  function followScript(was: Files, now: Files): void {
    if (all.value.length > 0) putAside.set(codeOf(was), all.value);
    const code = codeOf(now);
    all.value = putAside.get(code) ?? [];
    putAside.delete(code);
  }

  /** A file that goes as another comes has been renamed. */
  function followFiles(was: Files, now: Files): void {
    if (all.value.every(({ file }) => Object.hasOwn(now, file))) return;
    const renamed = Object.keys(now).find((name) => !Object.hasOwn(was, name));
    all.value = all.value.flatMap((one) => {
      if (Object.hasOwn(now, one.file)) return one;
      return renamed === undefined ? [] : { ...one, file: renamed };
    });
  }

  let before = { document: documentId.peek(), files: current.peek().files };
  effect(() => {
    const [was, now] = [before, { document: documentId.value, files: current.value.files }];
    before = now;
    untracked(() => (was.document === now.document ? followFiles : followScript)(was.files, now.files));
  });

  return {
    all,
    at,
    set,
    toggle(file, line) {
      if (at(file, line)) all.value = without(file, line);
      else set({ file, line });
    },
  };
}
