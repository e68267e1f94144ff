import './editor-pane.css';
import { type Signal, useSignal } from '@preact/signals';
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

  const field = useRef<HTMLTextAreaElement>(null);
  const isBusy = useSignal(false);

  // An effect runs after the first paint, which Monaco must not hold up.
  useEffect(() => {
    const { current, documentId, activeFile } = ide.script;
    let unedited = current.peek().files;
    const stop = documentId.subscribe(() => {
      unedited = current.peek().files;
    });
    import('./monaco/start.ts')
      .then(async ({ startEditor, takeOver }) => {
        await whenFalse(isBusy);
        stop();
        const view = startEditor(host.current as HTMLElement, ide);
        if (field.current) takeOver(view, field.current, unedited[activeFile.peek()]);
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
        {!ready.value && <PlainView field={field} isBusy={isBusy} />}
      </div>
    </Pane>
  );
}

/** Looks in a task of its own, so that the key or click that ends the wait is over by then. */
async function whenFalse(flag: Signal<boolean>): Promise<void> {
  while (flag.peek()) await new Promise((resolve) => setTimeout(resolve, 50));
}
