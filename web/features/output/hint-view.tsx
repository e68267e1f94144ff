import './hint.css';
import type { VNode } from 'preact';
import type { ScriptFiles } from '../../../core/kernel.ts';
import { withFix } from '../../../sandbox/fix.ts';
import type { RunError } from '../../../sandbox/run.ts';
import { Button } from '../../controls/button.tsx';
import { useIde } from '../../controls/use-ide.ts';

/** What to do about an error. The fix is offered while its file is as it was in `ran`. */
export function HintView({ error: { hint, fix }, ran }: { error: RunError; ran: ScriptFiles }): VNode {
  const { editor, layout, script } = useIde();
  const before = fix && ran.files[fix.file];
  const canFix =
    fix && before !== undefined && layout.mode !== 'run' && script.current.value.files[fix.file] === before;
  const apply = (): void => {
    const [first] = fix?.edits ?? [];
    if (!canFix || !first) return;
    script.writeFile(fix.file, withFix(before, fix));
    editor.goTo({ file: fix.file, line: first.line, column: first.column });
  };
  return (
    <div class="output-hint">
      <p>{hint}</p>
      {canFix && <Button label={fix.title} onClick={apply} />}
    </div>
  );
}
