import { allKinds } from './kinds.ts';

/** What `input.*` asks of the host's `ask`. The comment on each kind names the answer that it takes. */
export type Question =
  /** A string. */
  | { kind: 'text'; label: string; default?: string }
  /** A number, or text that spells one. */
  | { kind: 'number'; label: string; default?: number; min?: number; max?: number }
  /** A boolean, or `yes` or `no`. */
  | { kind: 'confirm'; label: string; default?: boolean }
  /** One of `choices`. */
  | { kind: 'select'; label: string; choices: string[]; default?: string }
  /** A `Date`, at midnight UTC for a calendar day, or text that spells one. */
  | { kind: 'date'; label: string; default?: Date }
  /** An `InputFile`, whose `text` may be left out. */
  | { kind: 'file'; label: string; accept?: string }
  /** An array of `TableRow`, CSV as text or bytes, or the bytes of an .xlsx file. */
  | { kind: 'table'; label: string; columns?: string[] };

/** Each kind is also the method of `input` that asks it. */
export const QUESTION_KINDS = allKinds<Question>()('text', 'number', 'confirm', 'select', 'date', 'file', 'table');

export interface InputFile {
  name: string;
  bytes: Uint8Array;
  /** The bytes as text; empty when they are not text. */
  text: string;
}

export type TableRow = Record<string, string | number | boolean | Date | null>;

/** Rows, with the order of their columns, and what to log about how they were read. */
export interface TableAnswer {
  rows: TableRow[];
  columns?: string[];
  warnings?: string[];
}

type Options<Kind> = Omit<Extract<Question, { kind: Kind }>, 'kind' | 'label' | 'choices'>;

/** How a service asks the person a question. Scripts get the same methods, without the promises. */
export interface Input {
  text(label: string, options?: Options<'text'>): Promise<string>;
  number(label: string, options?: Options<'number'>): Promise<number>;
  confirm(label: string, options?: Options<'confirm'>): Promise<boolean>;
  select<Choice extends string>(
    label: string,
    choices: readonly Choice[],
    options?: Options<'select'>,
  ): Promise<Choice>;
  date(label: string, options?: Options<'date'>): Promise<Date>;
  file(label: string, options?: Options<'file'>): Promise<InputFile>;
  table(label: string, options?: Options<'table'>): Promise<TableRow[]>;
}
