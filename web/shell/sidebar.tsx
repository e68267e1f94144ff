import { type ReadonlySignal, useComputed, useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Button } from '../controls/button.tsx';
import { useIde } from '../controls/use-ide.ts';

const ROOMY = '(width >= 960px)';

export interface Sidebar {
  exists: ReadonlySignal<boolean>;
  hasLibrary: ReadonlySignal<boolean>;
  isOpen: ReadonlySignal<boolean>;
  /** The person's choice, which outranks the default. */
  choose(open: boolean): void;
}

export function useSidebar(): Sidebar {
  const { layout, script } = useIde();
  const isRoomy = useSignal(matchMedia(ROOMY).matches);
  const chosen = useSignal<boolean>();
  const hasFiles = useComputed(() => Object.keys(script.current.value.files).length > 1);
  const hasLibrary = useComputed(() => layout.mode === 'edit' && layout.showsLibrary.value);
  useLayoutEffect(() => {
    const roomy = matchMedia(ROOMY);
    roomy.onchange = ({ matches }) => {
      isRoomy.value = matches;
    };
    return () => {
      roomy.onchange = null;
    };
  }, []);
  return {
    exists: useComputed(() => layout.mode === 'edit' || hasFiles.value),
    hasLibrary,
    isOpen: useComputed(() => chosen.value ?? (isRoomy.value && (hasLibrary.value || hasFiles.value))),
    choose(open) {
      chosen.value = open;
    },
  };
}

export function SidebarButton({ sidebar: { isOpen, choose } }: { sidebar: Sidebar }): VNode {
  return (
    <span class="sidebar-button">
      <Button
        label="Sidebar"
        icon="M2.5 3h11v10h-11zM6.5 3v10"
        look="icon"
        aria-expanded={isOpen.value}
        onClick={() => choose(!isOpen.value)}
      />
    </span>
  );
}
