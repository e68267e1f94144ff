import type { ComponentChildren, VNode } from 'preact';
import type { Pause, VariableScope } from '../../../sandbox/run.ts';
import { useIde } from '../../controls/use-ide.ts';
import type { Session } from '../../model/debugger/session.ts';
import type { OpenScript } from '../../model/script/open-script.ts';
import { VariableList } from './variable-list.tsx';
import { WatchList } from './watch-list.tsx';

const SCOPE_HINTS: Record<VariableScope['name'], string> = {
  Local: 'made in this part of the code',
  Closure: 'from the functions around it',
  Script: 'from the top of the file',
};

const isOwn = (file: string, script: OpenScript): boolean => Object.hasOwn(script.current.value.files, file);

export function DebuggerPane({ session }: { session: Session }): VNode {
  const { inspection, isPaused, isReplay } = session;
  const pause = session.last.value;
  const found = inspection.value;
  return (
    <section class="debugger" aria-label="Variables" data-paused={isPaused.value}>
      <Situation pause={pause} isPaused={isPaused.value} />
      {isReplay && <p class="debugger-note">This is a recording. Nothing is changed as you step through it.</p>}
      {pause?.canGoBack === false && (
        <p class="debugger-note">You cannot step back any more: this run has handled too much data to remember.</p>
      )}
      {found?.conditionFault && (
        <p class="debugger-note">It paused because this breakpoint’s condition has a mistake. {found.conditionFault}</p>
      )}
      <div class="debugger-sections">
        {found?.scopes.map(({ name, rows }) => (
          <Section key={name} name={name} hint={SCOPE_HINTS[name]}>
            <VariableList rows={rows} onToggle={session.toggleRow} />
          </Section>
        ))}
        {found?.scopes.length === 0 && (
          <p class="debugger-empty">{found.fault ?? 'No variables yet. They appear here as the script makes them.'}</p>
        )}
        <Section name="Watch" hint="worked out at every pause">
          <WatchList session={session} />
        </Section>
        {pause && (
          <Section name="Call stack" hint="how the script got here">
            <CallStack pause={pause} session={session} />
          </Section>
        )}
      </div>
    </section>
  );
}

function Situation({ pause, isPaused }: { pause?: Pause; isPaused: boolean }): VNode {
  const { script } = useIde();
  const [frame] = pause?.frames ?? [];
  const place = frame && isOwn(frame.file, script) ? `line ${frame.line} of ${frame.file}` : 'a line in a library';
  const error = pause?.error;
  const advice = error
    ? 'The variables are as they were just before. Step back to find out why, or continue to end the script.'
    : 'The marked line comes next. Step over does it; Continue goes on to the next breakpoint.';
  return (
    <div class="debugger-situation" data-failed={error !== undefined}>
      <div role="status">
        {!isPaused && <strong class={pause && 'debugger-under-way'}>The script is running…</strong>}
        {pause && <strong>{error ? `Failed at ${place}` : `Paused at ${place}`}</strong>}
        {error && <code>{`${error.name}: ${error.message}`}</code>}
      </div>
      <p>{pause ? advice : 'It pauses at a breakpoint. To set one, click to the left of a line’s number.'}</p>
    </div>
  );
}

function Section({ name, hint, children }: { name: string; hint: string; children: ComponentChildren }): VNode {
  return (
    <details open>
      <summary>
        <strong>{name}</strong> {hint}
      </summary>
      {children}
    </details>
  );
}

function CallStack({ pause, session: { frameIndex } }: { pause: Pause; session: Session }): VNode {
  const { editor, script } = useIde();
  return (
    <ol>
      {pause.frames.map(({ name, file, line }, index) => (
        <li key={index}>
          <button
            type="button"
            class="debugger-frame"
            aria-current={index === frameIndex.value}
            onClick={() => {
              frameIndex.value = index;
              if (isOwn(file, script)) editor.showFile(file);
            }}
          >
            <code>{name}</code> <span>{isOwn(file, script) ? `${file}:${line}` : 'in a library'}</span>
          </button>
        </li>
      ))}
    </ol>
  );
}
