import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Step } from '../../../sandbox/run.ts';
import { Button } from '../../controls/button.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { useKeys } from '../../controls/use-keys.ts';
import type { Session } from '../../model/debugger/session.ts';

const CONTROLS: { step: Step; label: string; keys: string[]; meaning: string; icon: string }[] = [
  {
    step: 'reverse',
    label: 'Reverse continue',
    keys: ['Shift+F8'],
    meaning: 'go back to the last breakpoint, or to the start',
    icon: 'M13 3.5v9M10 3.5v9L3 8z',
  },
  {
    step: 'back',
    label: 'Step back',
    keys: ['Shift+F10'],
    meaning: 'see how things were a line ago',
    icon: 'M13.5 9a5.6 5.6 0 0 0-10.6-1.5M2.5 4v4h4M8 12v.5',
  },
  {
    step: 'over',
    label: 'Step over',
    keys: ['F10'],
    meaning: 'do this line, and pause at the next',
    icon: 'M2.5 9a5.6 5.6 0 0 1 10.6-1.5M13.5 4v4h-4M8 12v.5',
  },
  {
    step: 'into',
    label: 'Step into',
    keys: ['F11'],
    meaning: 'go inside the function that this line calls',
    icon: 'M8 2v7.5M5 6.5l3 3 3-3M8 13v.5',
  },
  {
    step: 'out',
    label: 'Step out',
    keys: ['Shift+F11'],
    meaning: 'finish this function, and pause after it',
    icon: 'M8 9.5V2M5 5l3-3 3 3M8 13v.5',
  },
  {
    step: 'continue',
    label: 'Continue',
    keys: ['F5', 'F8'],
    meaning: 'go on to the next breakpoint, or to the end',
    icon: 'M3 3.5v9M6 3.5v9L13 8z',
  },
];

function stepOnKeys(event: KeyboardEvent, take: Session['take'], stop: () => void): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const pressed = `${event.shiftKey ? 'Shift+' : ''}${event.key}`;
  const control = CONTROLS.find(({ keys }) => keys.includes(pressed));
  if (!control && pressed !== 'Shift+F5') return;
  event.preventDefault();
  event.stopPropagation();
  if (control) take(control.step);
  else stop();
}

export function Toolbar({ session: { canTake, take } }: { session: Session }): VNode {
  const { debugging, editor, runs } = useIde();
  useKeys((event) => stepOnKeys(event, take, runs.stop), [take]);
  // The keyboard's place must not go with the debugger's controls.
  useLayoutEffect(
    () =>
      debugging.session.subscribe((session) => {
        if (!session && document.activeElement?.closest('.debugger-toolbar, .debugger')) editor.focus();
      }),
    [],
  );
  return (
    <div class="debugger-toolbar" role="toolbar" aria-label="Steps">
      {CONTROLS.map(({ step, label, keys, meaning, icon }) => (
        <Button
          key={step}
          label={label}
          icon={icon}
          look="quiet"
          data-step={step}
          title={`${label}: ${meaning} (${keys[0]})`}
          aria-keyshortcuts={keys.join(' ')}
          unavailable={!canTake(step)}
          onClick={() => take(step)}
        />
      ))}
    </div>
  );
}
