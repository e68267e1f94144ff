import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';

interface NameFieldProps {
  name?: string;
  /** Gives the reason when it refuses the name. */
  save(typed: string): string | undefined;
  close(how: 'saved' | 'cancelled' | 'left'): void;
}

export function NameField({ name = '', save, close }: NameFieldProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const closed = useRef(false);
  const fault = useSignal<string>();
  const faultId = useId();
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.setSelectionRange(0, name.lastIndexOf('.'));
  }, [name]);

  function finish(how: Parameters<typeof close>[0]): void {
    // Taking the field away blurs it, which must not save a second time.
    if (closed.current) return;
    closed.current = true;
    const typed = input.current?.value ?? '';
    fault.value = how === 'cancelled' || (how === 'left' && typed === '') ? undefined : save(typed);
    if (fault.value) closed.current = false;
    else close(how);
  }

  return (
    <li class="file-naming">
      <input
        ref={input}
        aria-label="File name"
        aria-invalid={fault.value !== undefined}
        aria-describedby={fault.value && faultId}
        placeholder="prices.ts"
        defaultValue={name}
        spellcheck={false}
        autocapitalize="off"
        onBlur={() => finish('left')}
        onKeyDown={(event) => {
          if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
          event.preventDefault();
          finish(event.key === 'Enter' ? 'saved' : 'cancelled');
        }}
      />
      {fault.value && (
        <p id={faultId} role="alert">
          {fault.value}
        </p>
      )}
    </li>
  );
}
