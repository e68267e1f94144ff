import './editor-pane.css';
import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Failure } from '../../controls/failure.tsx';
import { Pane } from '../../controls/pane.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { EditorHeading, EditorTools } from './editor-bar.tsx';
import { PlainView } from './plain-view.tsx';

/** A `toolbar` takes the place of the editor's own. */
export function EditorPane({ toolbar }: { toolbar?: VNode }): VNode {
  const ide = useIde();
  const host = useRef<HTMLDivElement>(null);
  const ready = useSignal(false);
  const failure = useSignal<unknown>();

  // An effect runs after the first paint, which Monaco must not hold up.
  useEffect(() => {
    import('./monaco/start.ts')
      .then(({ startEditor }) => {
        startEditor(host.current as HTMLElement, ide);
        ready.value = true;
      })
      .catch((error: unknown) => {
        failure.value = error;
      });
  }, []);

  return (
    <Pane
      name="Script"
      heading={<EditorHeading />}
      tools={!failure.value && (toolbar ?? <EditorTools ready={ready.value} />)}
    >
      {failure.value !== undefined && (
        <Failure title="The editor could not be loaded. Reload the page to try again." error={failure.value} />
      )}
      <div class="editor">
        <div class="editor-host" ref={host} />
        {!ready.value && <PlainView />}
      </div>
    </Pane>
  );
}
