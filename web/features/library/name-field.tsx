import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { MAX_NAME_LENGTH } from '../../model/script/named-script.ts';

export function NameField({
  name,
  onEnd,
}: {
  name: string;
  onEnd(name: string | undefined, refocus: boolean): void;
}): VNode {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);
  return (
    <input
      ref={field}
      class="library-row"
      aria-label="Script name"
      defaultValue={name}
      maxLength={MAX_NAME_LENGTH}
      onBlur={({ currentTarget }) => onEnd(currentTarget.value, false)}
      onKeyDown={({ key, isComposing, currentTarget }) => {
        if (!isComposing && (key === 'Enter' || key === 'Escape'))
          onEnd(key === 'Enter' ? currentTarget.value : undefined, true);
      }}
    />
  );
}
