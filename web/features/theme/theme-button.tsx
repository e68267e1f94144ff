import type { VNode } from 'preact';
import { Button } from '../../controls/button.tsx';
import { useIde } from '../../controls/use-ide.ts';

const MOON = 'M13.5 9.6A5.8 5.8 0 0 1 6.4 2.5a5.8 5.8 0 1 0 7.1 7.1z';
const SUN =
  'M8 5.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5M8 1.5v1M8 13.5v1M1.5 8h1M13.5 8h1M3.4 3.4l.7.7M11.9 11.9l.7.7M3.4 12.6l.7-.7M11.9 4.1l.7-.7';

export function ThemeButton(): VNode | null {
  const { theme } = useIde();
  if (theme.isFixed) return null;
  const dark = theme.current.value === 'dark';
  return (
    <Button look="icon" label={dark ? 'Light theme' : 'Dark theme'} icon={dark ? SUN : MOON} onClick={theme.toggle} />
  );
}
