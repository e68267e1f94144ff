import type { TargetedEvent, TargetedMouseEvent, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { Button } from '../../controls/button.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { withTransfer } from '../../model/library/load-transfer.ts';

const DOTS = 'M3 8h.5M7.75 8h.5M12.5 8h.5';

type MenuAction = [label: string, perform: () => void, disabled?: boolean];

export interface LibraryMenuProps {
  onRename(): void;
  onDelete(): void;
  last: MenuAction;
}

export function LibraryMenu({ onRename, onDelete, last }: LibraryMenuProps): VNode {
  const ide = useIde();
  const { library } = ide;
  const menu = useRef<HTMLDivElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  const actions: MenuAction[] = [
    ['Rename', onRename],
    ['Duplicate', library.duplicate],
    ['Delete', onDelete, !library.isInLibrary.value],
    ['Import…', () => picker.current?.click()],
    ['Export this script', () => withTransfer(ide, (to) => to.exportOpen())],
    last,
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
