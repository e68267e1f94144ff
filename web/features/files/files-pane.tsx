import './files-pane.css';
import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { plural } from '../../../sandbox/words.ts';
import { Button } from '../../controls/button.tsx';
import { Icon } from '../../controls/icon.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { createFiles } from '../../model/files/files.ts';
import { NameField } from './name-field.tsx';

const ACTIVE_FILE = '[aria-current="true"]';

export function FilesPane(): VNode {
  const ide = useIde();
  const { documentId } = ide.script;
  const editable = ide.layout.mode === 'edit';
  const files = useMemo(() => createFiles(ide), [ide]);
  const { names, lastDeleted } = files;
  /** The file whose name is being typed. It has no `name` while it is new. */
  const naming = useSignal<{ document: number; name?: string }>();
  /** What takes the focus next, because the control that had it is about to go. */
  const nextFocus = useSignal<string>();
  const region = useRef<HTMLElement>(null);
  const typing = naming.value?.document === documentId.value ? naming.value : undefined;
  useLayoutEffect(() => {
    if (nextFocus.value) region.current?.querySelector<HTMLElement>(nextFocus.value)?.focus();
    nextFocus.value = undefined;
  }, [nextFocus.value]);

  function startNaming(name?: string): void {
    if (editable) naming.value = { document: documentId.peek(), name };
  }

  function stopNaming(how: string): void {
    const wasNew = naming.peek()?.name === undefined;
    naming.value = undefined;
    if (how === 'saved' && wasNew) ide.editor.focus();
    else if (how !== 'left') nextFocus.value = ACTIVE_FILE;
  }

  function remove(name: string): void {
    files.remove(name);
    nextFocus.value = '.files-deleted button';
  }

  function undo(): void {
    files.undoRemove();
    nextFocus.value = ACTIVE_FILE;
  }

  return (
    <section class="files" aria-label="Files" ref={region}>
      <h2>Files</h2>
      {editable && <Button label="Add a file" icon="M8 3.5v9M3.5 8h9" look="icon" onClick={() => startNaming()} />}
      <ul>
        {names.value.map((name) =>
          typing?.name === name ? (
            <NameField key={name} name={name} save={(typed) => files.rename(name, typed)} close={stopNaming} />
          ) : (
            <FileRow key={name} name={name} onRename={() => startNaming(name)} onRemove={() => remove(name)} />
          ),
        )}
        {typing && typing.name === undefined && <NameField save={files.add} close={stopNaming} />}
      </ul>
      <div class="files-deleted" aria-live="polite">
        {lastDeleted.value && (
          <>
            <span>Deleted {lastDeleted.value.name}</span>
            <Button label="Undo" look="quiet" onClick={undo} />
          </>
        )}
      </div>
    </section>
  );
}

function FileRow({ name, onRename, onRemove }: { name: string; onRename(): void; onRemove(): void }): VNode {
  const { editor, layout, problems, script } = useIde();
  const id = useId();
  const editable = layout.mode === 'edit';
  const isEntry = name === script.current.value.entry;
  const own = problems.shown.value?.filter(({ file }) => file === name) ?? [];
  const worst = own.some(({ severity }) => severity === 'error') ? 'error' : 'warning';
  const notes = [isEntry && 'The script starts here', own.length > 0 && plural(own.length, 'problem')];

  return (
    <li class="file">
      <button
        type="button"
        class="file-name"
        title={[name, ...notes].filter(Boolean).join('\n')}
        aria-label={name}
        aria-describedby={id}
        aria-current={name === script.activeFile.value}
        onClick={() => editor.showFile(name)}
        onDblClick={onRename}
        onKeyDown={({ key }) => key === 'F2' && onRename()}
      >
        <Icon path={isEntry ? 'M5 3.5v9l7-4.5z' : 'M4 2.5h5l3 3v8H4zM9 2.5v3h3'} />
        <span>{name}</span>
        {own.length > 0 && <b class={`file-${worst}`}>{own.length}</b>}
      </button>
      <span id={id} hidden>
        {notes.filter(Boolean).join('. ')}
      </span>
      {editable && (
        <Button label={`Rename ${name}`} icon="m3 13 .7-3L11 2.7 13.3 5 6 12.3z" look="icon" onClick={onRename} />
      )}
      {editable && !isEntry && (
        <Button
          label={`Delete ${name}`}
          icon="M3 4.5h10M6.5 2.5h3M4.5 4.5l.5 9h6l.5-9"
          look="icon"
          onClick={onRemove}
        />
      )}
    </li>
  );
}
