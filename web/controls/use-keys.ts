import { useLayoutEffect } from 'preact/hooks';

/** Hears every key in the page while the component is mounted, and before Monaco, which has its own use for many. */
export function useKeys(listener: (event: KeyboardEvent) => void, dependencies: unknown[] = []): void {
  useLayoutEffect(() => {
    addEventListener('keydown', listener, true);
    return () => removeEventListener('keydown', listener, true);
  }, dependencies);
}
