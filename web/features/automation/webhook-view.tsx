import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useId, useRef } from 'preact/hooks';
import { copy } from '../../browser/copy.ts';
import { Button } from '../../controls/button.tsx';
import type { Triggers } from '../../model/team/api/client.ts';
import { nameOf } from '../../model/team/api/words.ts';
import type { Automation } from '../../model/team/automation.ts';

interface WebhookViewProps {
  automation: Automation;
  webhook: Triggers['webhook'];
  canMake: boolean;
}

export function WebhookView({ automation, webhook, canMake }: WebhookViewProps): VNode {
  const made = automation.newWebhook.value;
  const isBusy = automation.isBusy.value;
  return (
    <section class="automation" aria-label="Webhook">
      <h3>Webhook</h3>
      <p role="status" class={webhook ? 'automation-on' : 'dialog-note'}>
        {webhook
          ? `Whoever has the secret can start it, as ${nameOf(webhook.user)}.`
          : 'There is no webhook. One lets another program start the script.'}
      </p>
      {made && (
        <>
          <p class="dialog-warning">Copy the secret now. It is not shown again.</p>
          <Copyable label="Address" text={made.url} />
          <Copyable key={made.secret} label="Secret" text={made.secret} />
          <p class="dialog-note">
            POST the inputs as a JSON object, with the header <code>Authorization: Bearer</code> and the secret.
          </p>
        </>
      )}
      <div class="asking-actions">
        <Button
          label={webhook ? 'Replace the secret' : 'Make a webhook'}
          unavailable={isBusy || !canMake}
          onClick={automation.makeWebhook}
        />
        {webhook && (
          <Button look="danger" label="Revoke" unavailable={isBusy} onClick={() => automation.end('webhook')} />
        )}
      </div>
    </section>
  );
}

function Copyable({ label, text }: { label: string; text: string }): VNode {
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const isCopied = useSignal(false);

  async function copyText(): Promise<void> {
    isCopied.value = await copy(text);
    if (!isCopied.value) field.current?.focus();
  }

  return (
    <div class="automation-copy">
      <label class="asking-label" for={id}>
        {label}
      </label>
      <input id={id} ref={field} class="asking-control" readOnly value={text} onFocus={() => field.current?.select()} />
      <Button label={isCopied.value ? 'Copied' : 'Copy'} title={`Copy the ${label.toLowerCase()}`} onClick={copyText} />
    </div>
  );
}
