import type { VNode } from 'preact';
import { Button } from '../../controls/button.tsx';
import { Icon } from '../../controls/icon.tsx';
import { Code } from '../../controls/text/code.tsx';
import type { Row } from '../../model/debugger/inspection.ts';

interface VariableListProps {
  rows: Row[];
  onToggle(path: string): void;
  onRemove?(name: string): void;
}

export function VariableList({ rows, onToggle, onRemove }: VariableListProps): VNode {
  return (
    <ul class="debugger-variables">
      {rows.map((row) => (
        <li key={row.path}>
          <div class="debugger-row">
            <VariableLine row={row} onToggle={onToggle} />
            {onRemove && (
              <Button
                label={`Remove ${row.name}`}
                icon="m5 5 6 6M11 5l-6 6"
                look="icon"
                onClick={() => onRemove(row.name)}
              />
            )}
          </div>
          {row.children && <VariableList rows={row.children} onToggle={onToggle} />}
        </li>
      ))}
    </ul>
  );
}

function VariableLine({ row, onToggle }: { row: Row; onToggle(path: string): void }): VNode {
  const { path, name, text, expandable, failed, children } = row;
  const line = (
    <span>
      {name && <span class="debugger-name">{name}: </span>}
      {failed ? <span class="debugger-fault">{text}</span> : <Code text={text} />}
    </span>
  );
  if (!expandable) return <div class="debugger-variable">{line}</div>;
  return (
    <button
      type="button"
      class="debugger-variable"
      aria-expanded={children !== undefined}
      onClick={() => onToggle(path)}
    >
      <Icon path="m6.5 4.5 3.5 3.5-3.5 3.5" />
      {line}
    </button>
  );
}
