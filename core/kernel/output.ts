import { allKinds } from './kinds.ts';

export type ChartType = 'bar' | 'line' | 'pie';

/** Something that a run showed with `output.*`. */
export type Output =
  | { kind: 'text'; text: string }
  | { kind: 'markdown'; text: string }
  | {
      kind: 'table';
      title?: string;
      columns: string[];
      rows: Record<string, unknown>[];
      /** The run's zone, when a cell holds a time to be shown in it. */
      timeZone?: string;
    }
  | {
      kind: 'chart';
      title?: string;
      type: ChartType;
      labels: string[];
      series: { name: string; values: (number | null)[] }[];
    }
  /** Replaces the run's earlier progress with the same label. */
  | { kind: 'progress'; done: number; total: number; label: string }
  | { kind: 'download'; name: string; content: string | Uint8Array; type: string };

/** Each kind is also the method of `output` that shows it. */
export const OUTPUT_KINDS = allKinds<Output>()('text', 'markdown', 'table', 'chart', 'progress', 'download');

export interface ChartOptions {
  /** The default is `bar`. */
  type?: ChartType;
  title?: string;
  /** The column of labels. The default is the first one that is not drawn. */
  x?: string;
  /** The columns of numbers. The default is every other numeric one. */
  y?: string | string[];
}

/** How scripts and services show things to the person. */
export interface OutputWriter {
  text(text: unknown): void;
  markdown(text: string): void;
  table(rows: readonly unknown[], options?: { title?: string; columns?: string[] }): void;
  chart(rows: readonly object[], options?: ChartOptions): void;
  progress(done: number, total?: number, label?: string): void;
  /** A name that ends in `.xlsx` also takes rows, or rows by the names of their sheets. One in `.csv` takes rows. */
  download(
    name: string,
    content:
      | string
      | Uint8Array
      | readonly unknown[]
      | Record<string, readonly unknown[]>
      | Map<string, readonly unknown[]>,
    type?: string,
  ): void;
}
