import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { Button } from '../../controls/button.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { mentioned } from '../../model/share/mentions.ts';

/** Warns of a script that the person has not trusted. */
export function TrustBanner(): VNode {
  const { backend, contract, layout, script } = useIde();
  const origin =
    backend.value.team && layout.showsLibrary.value
      ? 'has unpublished code from a colleague, a link or a file'
      : 'came from a link or a file';
  const services = useComputed(() => {
    const names = contract.value.services.map(({ name }) => name);
    return new Intl.ListFormat('en-GB').format(mentioned(names, Object.values(script.current.value.files)));
  });
  return (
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
      <Button look="quiet" label="Trust this script" onClick={script.trust} />
    </div>
  );
}
