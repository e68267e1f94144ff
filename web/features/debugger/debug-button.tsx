import type { VNode } from 'preact';
import { Button } from '../../controls/button.tsx';
import { useIde } from '../../controls/use-ide.ts';

export function DebugButton(): VNode {
  const { debugging, runs } = useIde();
  return (
    <Button
      label="Debug"
      icon="M5 7.5a3 3 0 0 1 6 0v3a3 3 0 0 1-6 0zM6.3 4.7 5 2.8M9.7 4.7 11 2.8M5 9H2.2M11 9h2.8M5 6.8 3 5.5M11 6.8l2-1.3M5.2 11.5 3 13M10.8 11.5 13 13"
      title="Debug: go through the script a line at a time"
      unavailable={runs.running.value}
      onClick={() => debugging.start()}
    />
  );
}
