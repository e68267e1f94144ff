import type { VNode } from 'preact';
import type { Position } from '../../../sandbox/run.ts';
import { useIde } from '../use-ide.ts';

/** Leads to a line of the script. A line of a shared library is only named, as is any line when there is no editor. */
export function PositionLink({ file, line, column = 1 }: Partial<Position>): VNode | null {
  const { editor, layout, script } = useIde();
  if (file === undefined || line === undefined) return null;
  const text = `${file}:${line}`;
  if (layout.mode === 'run' || !Object.hasOwn(script.current.peek().files, file))
    return <span class="output-place">{text}</span>;
  return (
    <button
      type="button"
      class="output-place output-link"
      title="Go to this line"
      onClick={() => editor.goTo({ file, line, column })}
    >
      {text}
    </button>
  );
}
