import { computed, type ReadonlySignal, type Signal, signal, useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { list } from '../../../core/contract.ts';
import type { Question } from '../../../core/kernel.ts';
import { plural } from '../../../sandbox/words.ts';
import type { Decisions, Doubt } from '../../../tables/files.ts';
import { checkSize, readFile, readTable, type TableReading } from '../../../tables/files.ts';
import { CardFrame } from '../../controls/asking/card.tsx';
import { Button } from '../../controls/button.tsx';
import { keptWith } from '../../controls/kept-with.ts';
import type { Card } from '../../model/output/card.ts';
import { errorText } from '../../model/text/error-text.ts';
import { DoubtView, TableSample } from './reading-view.tsx';

type FileQuestion = Extract<Question, { kind: 'file' | 'table' }>;

/** What the person gave, and what they have decided about it. */
type Given = { name: string; decisions: Decisions } & ({ source: string | Uint8Array } | { problem: string });

interface Reading {
  answer?: unknown;
  summary?: string;
  table?: TableReading;
  doubts: Doubt[];
  problem?: string;
}

const stateOf = keptWith((question: FileQuestion) => {
  const given = signal<Given>();
  return { given, reading: computed((): Reading => (given.value ? read(question, given.value) : { doubts: [] })) };
});

export function FileCard({ question, card }: { question: FileQuestion; card: Card<unknown> }): VNode {
  const { given, reading } = stateOf(question);
  const answer = (): void => card.answer(reading.value.answer, [[question.label, reading.value.summary ?? '']]);
  return (
    <CardFrame card={card}>
      <FileForm question={question} given={given} reading={reading} onAnswer={answer} />
    </CardFrame>
  );
}

function read(question: FileQuestion, given: Given): Reading {
  const { name, decisions } = given;
  if ('problem' in given) return { doubts: [], problem: `${name}: ${given.problem}` };
  try {
    if (question.kind === 'file') {
      const { file, doubts } = readFile(name, given.source as Uint8Array, decisions);
      return { answer: file, doubts, summary: `${name}, ${plural(file.bytes.length, 'byte')}` };
    }
    const table = readTable(given.source, question.columns, decisions);
    const summary = table.columns.length > 0 ? `${name}, ${plural(table.rows.length, 'row')}` : name;
    return { answer: table.rows, table, doubts: table.doubts, summary };
  } catch (error) {
    // The decision that led here must stay open to change.
    const before = Object.keys(decisions).length > 0 ? read(question, { ...given, decisions: {} }).doubts : [];
    const doubts = before.map((doubt) => ({ ...doubt, chosen: decisions[doubt.id] }));
    return { doubts, problem: `${name}: ${errorText(error)}` };
  }
}

async function load(file: File, accept = ''): Promise<Given> {
  const given = { name: file.name, decisions: {} };
  // A dropped or pasted file has not been through the browser's own filter.
  const patterns = accept.toLowerCase().match(/[^,\s]+/g) ?? [];
  const fits = (pattern: string): boolean =>
    pattern.includes('/')
      ? file.type === '' || file.type.startsWith(pattern.replace(/\*.*/, ''))
      : file.name.toLowerCase().endsWith(pattern);
  if (patterns.length > 0 && !patterns.some(fits)) {
    return { ...given, problem: `The script asks for a file of the kind ${list(patterns, 'or')}.` };
  }
  try {
    checkSize(file.size);
    return { ...given, source: new Uint8Array(await file.arrayBuffer()) };
  } catch (error) {
    return { ...given, problem: errorText(error) };
  }
}

interface FileFormProps {
  question: FileQuestion;
  given: Signal<Given | undefined>;
  reading: ReadonlySignal<Reading>;
  onAnswer(): void;
}

function FileForm({ question, given, reading, onAnswer }: FileFormProps): VNode {
  const id = useId();
  const form = useRef<HTMLFormElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  const dragging = useSignal(false);
  const isTable = question.kind === 'table';
  const accept = isTable ? undefined : question.accept;
  const { summary, table, doubts, problem } = reading.value;
  const undecided = doubts.some(({ chosen }) => chosen === undefined);
  const source = given.value && 'source' in given.value ? given.value.source : undefined;

  useLayoutEffect(() => {
    if (source !== undefined) form.current?.querySelector<HTMLElement>('[type="radio"], [type="submit"]')?.focus();
  }, [source]);

  async function take(file: File | undefined): Promise<void> {
    if (file) given.value = await load(file, accept);
  }

  function receive(event: Event, data: DataTransfer | null): void {
    event.preventDefault();
    dragging.value = false;
    // Text comes first: with its cells, a spreadsheet also copies a picture of them.
    const text = isTable ? data?.getData('text/plain') : '';
    const file = data?.files[0];
    const namesFile = file !== undefined && (text?.endsWith(file.name) || text?.startsWith('file:'));
    if (text && !namesFile) given.value = { name: 'Pasted cells', source: text, decisions: {} };
    else take(file);
  }

  /** Also on the button's click, as a sandboxed frame gives no submit event. */
  function submit(event: Event): void {
    event.preventDefault();
    if (summary && !undecided) onAnswer();
  }

  function decide(doubt: Doubt, value: string): void {
    if (given.value) given.value = { ...given.value, decisions: { ...given.value.decisions, [doubt.id]: value } };
  }

  return (
    <form
      ref={form}
      class="asking-file"
      aria-labelledby={id}
      onSubmit={submit}
      onPaste={(event) => receive(event, event.clipboardData)}
      onDrop={(event) => {
        // The page itself takes dropped files as scripts.
        event.stopPropagation();
        receive(event, event.dataTransfer);
      }}
      onDragOver={(event) => {
        event.preventDefault();
        dragging.value = true;
      }}
      onDragLeave={() => {
        dragging.value = false;
      }}
    >
      <p class="asking-label" id={id}>
        {question.label}
      </p>
      {isTable && !!question.columns?.length && (
        <p class="asking-hint">It needs the columns {list(question.columns, 'and')}.</p>
      )}
      <div class={`asking-drop ${dragging.value ? 'asking-dragging' : ''}`}>
        <Button label="Choose a file" data-default={!isTable || undefined} onClick={() => picker.current?.click()} />
        {isTable ? (
          <textarea
            data-default
            rows={1}
            aria-label="Paste cells"
            placeholder="or drop a CSV file, or paste cells here"
            onInput={({ currentTarget }) => {
              currentTarget.value = '';
            }}
          />
        ) : (
          <span class="asking-hint">or drop it here</span>
        )}
        <input
          ref={picker}
          type="file"
          hidden
          accept={accept}
          onChange={({ currentTarget }) => {
            take(currentTarget.files?.[0]);
            // The same file may be chosen again once it is mended.
            currentTarget.value = '';
          }}
        />
      </div>
      {problem && (
        <p class="asking-problem" role="alert">
          {problem}
        </p>
      )}
      {summary && <p class="asking-found">{summary}</p>}
      {table && table.columns.length > 0 && <TableSample table={table} />}
      {doubts.map((doubt) => (
        <DoubtView key={doubt.id} doubt={doubt} onDecide={(value) => decide(doubt, value)} />
      ))}
      {summary && (
        <div class="asking-actions">
          <Button
            type="submit"
            look="primary"
            label={`Use this ${question.kind}`}
            aria-disabled={undecided}
            onClick={submit}
          />
          {undecided && <span class="asking-hint">First choose above.</span>}
        </div>
      )}
    </form>
  );
}
