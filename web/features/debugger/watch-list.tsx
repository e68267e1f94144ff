import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useIde } from '../../controls/use-ide.ts';
import type { Session } from '../../model/debugger/session.ts';
import { VariableList } from './variable-list.tsx';

export function WatchList({ session: { inspection, toggleRow } }: { session: Session }): VNode {
  const { watches } = useIde().debugging;
  const field = useRef<HTMLInputElement>(null);
  const known = inspection.value?.watched ?? [];
  const rows = watches.value.map(
    (name) => known.find((row) => row.name === name) ?? { path: name, name, text: '…', expandable: false },
  );

  function add({ key, isComposing }: KeyboardEvent): void {
    const expression = field.current?.value.trim();
    if (key !== 'Enter' || isComposing || !field.current || !expression) return;
    if (!watches.value.includes(expression)) watches.value = [...watches.value, expression];
    field.current.value = '';
  }

  function remove(expression: string): void {
    watches.value = watches.value.filter((one) => one !== expression);
    field.current?.focus();
  }

  return (
    <>
      <VariableList rows={rows} onToggle={toggleRow} onRemove={remove} />
      <input
        ref={field}
        class="debugger-field"
        aria-label="Watch an expression"
        placeholder="Type a name or a sum, then Enter"
        autocapitalize="off"
        spellcheck={false}
        onKeyDown={add}
      />
    </>
  );
}
