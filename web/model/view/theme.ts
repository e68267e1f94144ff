import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import type { Preferences } from '../storage/preferences.ts';

export type ThemeName = 'light' | 'dark';

export interface Theme {
  current: ReadonlySignal<ThemeName>;
  /** The embedding page chose it, and nobody can change it. */
  isFixed: boolean;
  /** Toggling back to the system's theme means following the system again. */
  toggle(): void;
}

export function createTheme(preferences: Preferences, system: ReadonlySignal<ThemeName>, fixed?: ThemeName): Theme {
  const stored = preferences.read('theme');
  const chosen = signal<ThemeName | undefined>(stored === 'light' || stored === 'dark' ? stored : undefined);
  const current = computed(() => fixed ?? chosen.value ?? system.value);
  return {
    current,
    isFixed: fixed !== undefined,
    toggle() {
      const next = current.peek() === 'dark' ? 'light' : 'dark';
      chosen.value = next === system.peek() ? undefined : next;
      preferences.write('theme', chosen.peek());
    },
  };
}
