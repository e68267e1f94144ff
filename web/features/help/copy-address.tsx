import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { copy } from '../../browser/copy.ts';
import { Button } from '../../controls/button.tsx';
import { useIde } from '../../controls/use-ide.ts';
import type { Topic } from '../../model/help/topic.ts';

/** Copies a link to an entry. Where the clipboard is denied, as in many frames, it shows the link instead. */
export function CopyAddress({ topic }: { topic: Topic }): VNode {
  const { help } = useIde();
  const outcome = useSignal<'copied' | 'denied'>();

  async function copyAddress(): Promise<void> {
    outcome.value = (await copy(help.linkTo(topic))) ? 'copied' : 'denied';
  }

  return (
    <div class="docs-address">
      <Button
        label="Copy address"
        icon="m6.5 9.5 3-3M7.5 4.5l1-1a2.8 2.8 0 0 1 4 4l-1 1M8.5 11.5l-1 1a2.8 2.8 0 0 1-4-4l1-1"
        look="quiet"
        onClick={copyAddress}
      />
      <span aria-live="polite">
        {outcome.value === 'copied' && 'Copied'}
        {outcome.value === 'denied' && <code>{help.linkTo(topic)}</code>}
      </span>
    </div>
  );
}
