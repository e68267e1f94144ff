import { useSignal } from '@preact/signals';
import { createPortal, type VNode } from 'preact';
import { Button } from '../../controls/button.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { errorText } from '../../model/text/error-text.ts';
import { ShareDialog } from './share-dialog.tsx';

export const ARROW_OUT = 'M8 10V2.5M5 5l3-3 3 3M3 8.5V13h10V8.5';

export function ShareButton(): VNode {
  const { address, notices } = useIde();
  const link = useSignal<string>();

  async function share(): Promise<void> {
    notices.dismiss('share');
    try {
      link.value = await address.linkToOpen();
    } catch (error) {
      notices.notify({ text: `No link could be made. ${errorText(error)}`, tone: 'error', topic: 'share' });
    }
  }

  function close(): void {
    link.value = undefined;
  }

  return (
    <>
      <Button label="Share" icon={ARROW_OUT} aria-haspopup="dialog" onClick={share} />
      {/* Outside the header, whose rules shrink buttons to icons. */}
      {link.value && createPortal(<ShareDialog link={link.value} onClose={close} />, document.body)}
    </>
  );
}
