import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { list } from '../../../core/contract.ts';
import { checkSize, type Doubt } from '../../../tables/files.ts';
import { CardFrame } from '../../controls/asking/card.tsx';
import { Button } from '../../controls/button.tsx';
import { keptWith } from '../../controls/kept-with.ts';
import type { Card } from '../../model/output/card.ts';
import { errorText } from '../../model/text/error-text.ts';
import { createGivenFile, type FileQuestion, type Given, type GivenFile } from './given-file.ts';
import { DoubtView, TableSample } from './reading-view.tsx';

const stateOf = keptWith(createGivenFile);

/** The sheet is chosen above its rows, so that the choice holds still. */
const isSheet = ({ id }: Doubt): boolean => id === 'sheet';

export function FileCard({ question, card }: { question: FileQuestion; card: Card<unknown> }): VNode {
  const file = stateOf(question, card);
  const { reading } = file;
  const answer = (): void => card.answer(reading.value.answer, [[question.label, reading.value.summary ?? '']]);
  return (
    <CardFrame card={card}>
      <FileForm question={question} file={file} onAnswer={answer} />
    </CardFrame>
  );
}

async function load(file: File, accept = ''): Promise<Given> {
  const given = { name: file.name };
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
  file: GivenFile;
  onAnswer(): void;
}

function FileForm({ question, file: { reading, give, decide }, onAnswer }: FileFormProps): VNode {
  const id = useId();
  const form = useRef<HTMLFormElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  const dragging = useSignal(false);
  const isTable = question.kind === 'table';
  const accept = isTable ? undefined : question.accept;
  const { given, summary, table, doubts, problem, pending } = reading.value;
  const undecided = doubts.some(({ chosen }) => chosen === undefined);
  const source = given && 'source' in given ? given.source : undefined;

  useLayoutEffect(() => {
    if (source !== undefined) form.current?.querySelector<HTMLElement>('[type="radio"], [type="submit"]')?.focus();
  }, [source]);

  async function take(file: File | undefined): Promise<void> {
    if (file) give(await load(file, accept));
  }

  function receive(event: Event, data: DataTransfer | null): void {
    event.preventDefault();
    dragging.value = false;
    // Text comes first: with its cells, a spreadsheet also copies a picture of them.
    const text = isTable ? data?.getData('text/plain') : '';
    const file = data?.files[0];
    const namesFile = file !== undefined && (text?.endsWith(file.name) || text?.startsWith('file:'));
    if (text && !namesFile) give({ name: 'Pasted cells', source: text });
    else take(file);
  }

  /** Also on the button's click, as a sandboxed frame gives no submit event. */
  function submit(event: Event): void {
    event.preventDefault();
    if (summary && !undecided && !pending) onAnswer();
  }

  const view = (doubt: Doubt): VNode => (
    <DoubtView key={doubt.id} doubt={doubt} onDecide={(value) => decide(doubt, value)} />
  );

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
            placeholder="or drop an Excel or CSV file, or paste cells here"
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
      {pending && !given && (
        <p class="asking-hint" role="status">
          Reading {pending}…
        </p>
      )}
      {summary && <p class="asking-found">{summary}</p>}
      {doubts.filter(isSheet).map(view)}
      {table && table.columns.length > 0 && <TableSample table={table} />}
      {doubts.filter((doubt) => !isSheet(doubt)).map(view)}
      {summary && (
        <div class="asking-actions">
          <Button
            type="submit"
            look="primary"
            label={`Use this ${question.kind}`}
            aria-disabled={undecided || pending !== undefined}
            onClick={submit}
          />
          {undecided && <span class="asking-hint">First choose above.</span>}
        </div>
      )}
    </form>
  );
}
