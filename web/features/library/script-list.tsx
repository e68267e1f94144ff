import './library-pane.css';
import { useSignal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { Button } from '../../controls/button.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { LibraryMenu, type LibraryMenuProps } from './library-menu.tsx';
import { NameField } from './name-field.tsx';

const PLUS = 'M8 3v10M3 8h10';

/** The row of one script. `marks` follow its name. */
export type RowView = (id: string, name: string, marks?: ComponentChildren) => VNode;

interface ScriptListProps extends Omit<LibraryMenuProps, 'onRename'> {
  /** Stands between the heading and the rows. */
  search?: VNode;
  onOpen(id: string): void;
  rows(row: RowView): ComponentChildren;
}

/** The Scripts pane, wherever the scripts are kept: it starts, opens and renames them. */
export function ScriptList({ search, onOpen, rows, ...menu }: ScriptListProps): VNode {
  const { library } = useIde();
  const { isInLibrary, openId, openWork, saveAs } = library;
  const renaming = useSignal(false);
  const list = useRef<HTMLUListElement>(null);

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

  const row: RowView = (id, name, marks) => {
    const current = id === openId.value;
    return (
      <li key={id}>
        {current && renaming.value ? (
          <NameField name={name} onEnd={endRenaming} />
        ) : (
          <button
            type="button"
            class="library-row"
            title={name}
            aria-current={current}
            onClick={() => onOpen(id)}
            onDblClick={rename}
            onKeyDown={({ key }) => key === 'F2' && current && rename()}
          >
            <span>{name}</span>
            {current && !isInLibrary.value ? <small>draft</small> : marks}
          </button>
        )}
      </li>
    );
  };

  return (
    <section class="library" aria-label="Library">
      <div class="library-bar">
        <h2>Scripts</h2>
        <Button look="icon" label="New script" icon={PLUS} onClick={create} />
        <LibraryMenu onRename={rename} {...menu} />
      </div>
      {search}
      <ul ref={list}>{rows(row)}</ul>
    </section>
  );
}
