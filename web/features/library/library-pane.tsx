import './library-pane.css';
import { useSignal } from '@preact/signals';
import type { TargetedEvent, TargetedMouseEvent, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from '../../controls/button.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { withTransfer } from '../../model/library/load-transfer.ts';
import type { Unreadable } from '../../model/library/saved-script.ts';
import { MAX_NAME_LENGTH } from '../../model/script/named-script.ts';

const PLUS = 'M8 3v10M3 8h10';
const DOTS = 'M3 8h.5M7.75 8h.5M12.5 8h.5';

export function LibraryPane(): VNode {
  const { library } = useIde();
  const { isInLibrary, openId, openSaved, openWork, saveAs } = library;
  const renaming = useSignal(false);
  const list = useRef<HTMLUListElement>(null);
  const saved = library.shelf.entries.value;
  const rows = isInLibrary.value ? saved : [{ id: openId.value, record: openWork.value }, ...saved];

  function rename(): void {
    renaming.value = true;
  }

  function create(): void {
    library.create();
    rename();
  }

  function endRenaming(name: string | undefined, refocus: boolean): void {
    if (!renaming.peek()) return;
    renaming.value = false;
    if (name?.trim() && name !== openWork.peek().name) saveAs(name);
    if (refocus)
      requestAnimationFrame(() => list.current?.querySelector<HTMLElement>('[aria-current="true"]')?.focus());
  }

  return (
    <section class="library" aria-label="Library">
      <div class="library-bar">
        <h2>Scripts</h2>
        <Button look="icon" label="New script" icon={PLUS} onClick={create} />
        <LibraryMenu onRename={rename} />
      </div>
      <ul ref={list}>
        {rows.map(({ id, record }) => {
          if ('problem' in record) return <UnreadableRow key={`unreadable ${id}`} id={id} record={record} />;
          const current = id === openId.value;
          return (
            <li key={id}>
              {current && renaming.value ? (
                <NameField name={record.name} onEnd={endRenaming} />
              ) : (
                <button
                  type="button"
                  class="library-row"
                  title={record.name}
                  aria-current={current}
                  onClick={() => openSaved(id)}
                  onDblClick={rename}
                  onKeyDown={({ key }) => key === 'F2' && current && rename()}
                >
                  <span>{record.name}</span>
                  {current && !isInLibrary.value && <small>draft</small>}
                </button>
              )}
            </li>
          );
        })}
      </ul>
    </section>
  );
}

function NameField({ name, onEnd }: { name: string; onEnd(name: string | undefined, refocus: boolean): void }): VNode {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);
  return (
    <input
      ref={field}
      class="library-row"
      aria-label="Script name"
      defaultValue={name}
      maxLength={MAX_NAME_LENGTH}
      onBlur={({ currentTarget }) => onEnd(currentTarget.value, false)}
      onKeyDown={({ key, isComposing, currentTarget }) => {
        if (!isComposing && (key === 'Enter' || key === 'Escape'))
          onEnd(key === 'Enter' ? currentTarget.value : undefined, true);
      }}
    />
  );
}

function UnreadableRow({ id, record }: { id: string; record: Unreadable }): VNode {
  const ide = useIde();
  return (
    <li class="library-unreadable">
      <span>{record.name}</span>
      <small>
        {record.problem === 'newer' ? 'Saved by a newer version. Reload the page.' : 'Damaged, so it cannot be opened.'}
      </small>
      <Button look="quiet" label="Download" onClick={() => withTransfer(ide, (to) => to.exportUnreadable(record))} />
      <Button look="quiet" label="Discard" onClick={() => ide.library.remove(id)} />
    </li>
  );
}

function LibraryMenu({ onRename }: { onRename(): void }): VNode {
  const ide = useIde();
  const { library } = ide;
  const menu = useRef<HTMLDivElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  const actions: [label: string, perform: () => void, disabled?: boolean][] = [
    ['Rename', onRename],
    ['Duplicate', library.duplicate],
    ['Delete', () => library.remove(library.openId.peek()), !library.isInLibrary.value],
    ['Import…', () => picker.current?.click()],
    ['Export this script', () => withTransfer(ide, (to) => to.exportOpen())],
    ['Export all scripts', () => withTransfer(ide, (to) => to.exportAll())],
  ];

  function place({ currentTarget }: TargetedMouseEvent<HTMLElement>): void {
    const { left, bottom } = currentTarget.getBoundingClientRect();
    menu.current?.style.setProperty('inset', `${bottom + 2}px auto auto min(${left}px, 100vw - 188px)`);
  }

  function pick({ currentTarget }: TargetedEvent<HTMLInputElement>): void {
    const files = [...(currentTarget.files ?? [])];
    // Otherwise choosing the same file again is no change.
    currentTarget.value = '';
    if (files.length > 0) withTransfer(ide, (to) => to.importFiles(files));
  }

  return (
    <>
      <Button look="icon" label="Script actions" icon={DOTS} popovertarget="library-menu" onClick={place} />
      <div id="library-menu" class="popover-menu library-menu" popover="auto" ref={menu}>
        {actions.map(([label, perform, disabled]) => (
          <button
            key={label}
            type="button"
            class="library-row"
            popovertarget="library-menu"
            disabled={disabled}
            onClick={perform}
          >
            {label}
          </button>
        ))}
      </div>
      <input ref={picker} type="file" hidden multiple accept=".json,.ts,.js,.mts,.mjs,.txt" onChange={pick} />
    </>
  );
}
