import { type ReadonlySignal, signal } from '@preact/signals';
import type { Question } from '../../../core/kernel.ts';
import { plural } from '../../../sandbox/words.ts';
import { type Decisions, type Doubt, personsAnswer, readFile, type TableReading } from '../../../tables/files.ts';
import { openTableReader, type TableReader } from '../../browser/table-reader.ts';
import type { Card } from '../../model/output/card.ts';
import { errorText } from '../../model/text/error-text.ts';

export type FileQuestion = Extract<Question, { kind: 'file' | 'table' }>;

export type Given = { name: string } & ({ source: string | Uint8Array } | { problem: string });

interface Reading {
  /** What has been read. */
  given?: Given;
  answer?: unknown;
  summary?: string;
  table?: TableReading;
  doubts: Doubt[];
  problem?: string;
  /** The name of the file, while a newer reading is on its way. */
  pending?: string;
}

/** What the person gave for a question, as it reads with what they have decided about it. */
export interface GivenFile {
  reading: ReadonlySignal<Reading>;
  give(given: Given): void;
  decide(doubt: Doubt, value: string): void;
}

export function createGivenFile(question: FileQuestion, card: Card<unknown>): GivenFile {
  const reading = signal<Reading>({ doubts: [] });
  let decisions: Decisions = {};
  let reader: TableReader | undefined;
  card.summary.subscribe((summary) => summary && reader?.close());

  async function read(given: Given): Promise<Reading> {
    const { name } = given;
    if ('problem' in given) throw new Error(given.problem);
    if (question.kind === 'file') {
      const { file, doubts } = readFile(name, given.source as Uint8Array, decisions);
      return { answer: file, doubts, summary: `${name}, ${plural(file.bytes.length, 'byte')}` };
    }
    reader ??= openTableReader(given.source, question.columns);
    const table = await reader.read(decisions);
    const summary = table.columns.length > 0 ? `${name}, ${plural(table.rows.length, 'row')}` : name;
    return { answer: personsAnswer(table), table, doubts: table.doubts, summary };
  }

  async function refresh(given: Given, meanwhile: Reading): Promise<void> {
    const shown = { ...meanwhile, pending: given.name };
    reading.value = shown;
    // The decision that led to a problem must stay open to change.
    const next = await read(given).catch((error) => ({
      doubts: meanwhile.doubts,
      problem: `${given.name}: ${errorText(error)}`,
    }));
    if (reading.value === shown) reading.value = { ...next, given };
  }

  return {
    reading,
    give(given) {
      reader?.close();
      reader = undefined;
      decisions = {};
      refresh(given, { doubts: [] });
    },
    decide({ id }, value) {
      const before = reading.value;
      // What was decided about one sheet says nothing of another.
      const isFresh = id === 'sheet';
      decisions = { ...(isFresh ? {} : decisions), [id]: value };
      const kept = before.doubts.filter((doubt) => !isFresh || doubt.id === id);
      const doubts = kept.map((doubt) => (doubt.id === id ? { ...doubt, chosen: value } : doubt));
      if (before.given) refresh(before.given, { ...before, doubts });
    },
  };
}
