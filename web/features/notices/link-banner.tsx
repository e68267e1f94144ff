import './link-banner.css';
import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { Button } from '../../controls/button.tsx';
import { useIde } from '../../controls/use-ide.ts';
import type { Notice } from '../../model/script/notices.ts';
import { mentioned } from '../../model/share/mentions.ts';

const CROSS = 'M4 4l8 8M12 4l-8 8';

/** Says where the open script came from, and what has happened to the person's scripts. */
export function LinkBanner(): VNode {
  const { backend, contract, layout, notices, script } = useIde();
  const origin =
    backend.value.team && layout.showsLibrary.value
      ? 'has unpublished code from a colleague, a link or a file'
      : 'came from a link or a file';
  const { untrusted, trust } = script;
  const services = useComputed(() => {
    const names = contract.value.services.map(({ name }) => name);
    return new Intl.ListFormat('en-GB').format(mentioned(names, Object.values(script.current.value.files)));
  });
  return (
    <aside class="banners" aria-label="Notices" aria-live="polite">
      {untrusted.value && (
        <div class="banner banner-warning">
          <p>
            <strong>This script {origin}.</strong> Read it before you run it. Until you trust it, it asks before each
            change.{' '}
            {services.value ? (
              <>
                Services it mentions: <strong>{services.value}</strong>.
              </>
            ) : (
              'It mentions no service by name.'
            )}
          </p>
          <Button look="quiet" label="Trust this script" onClick={trust} />
        </div>
      )}
      {notices.shown.value.map((notice) => (
        <NoticeRow key={notice} notice={notice} />
      ))}
    </aside>
  );
}

function NoticeRow({ notice }: { notice: Notice }): VNode {
  const { dismiss } = useIde().notices;
  const { text, tone, action } = notice;

  function act(): void {
    dismiss(notice);
    action?.perform();
  }

  return (
    <div class={`banner banner-${tone ?? 'plain'}`} role={tone === 'error' ? 'alert' : undefined}>
      <p>{text}</p>
      {action && <Button look="quiet" label={action.label} onClick={act} />}
      <Button look="icon" label="Dismiss" icon={CROSS} onClick={() => dismiss(notice)} />
    </div>
  );
}
