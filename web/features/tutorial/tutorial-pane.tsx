import './tutorial.css';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import text from '../../../docs/tutorial.md?raw';
import { Button } from '../../controls/button.tsx';
import { Pane } from '../../controls/pane.tsx';
import { CodeBlock } from '../../controls/text/code.tsx';
import { Markdown } from '../../controls/text/markdown.tsx';
import { useIde } from '../../controls/use-ide.ts';

/** Prose and whole scripts, in turn. The page's title is the pane's, and its last section links to other pages. */
const PARTS = text
  .replaceAll('\r', '')
  .replace(/^# .*|^## Where next[\s\S]*/gm, '')
  .split(/^```(?:ts)?\n/m);

/** Where the reader was, for when they come back from Help. */
let scrolled = 0;

export function TutorialPane({ onClose }: { onClose(): void }): VNode {
  const { editor, library } = useIde();
  const page = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    page.current?.scrollTo({ top: scrolled });
    page.current?.focus({ preventScroll: true });
  }, []);

  function use(code: string): void {
    library.openDraft('Tutorial', code);
    editor.focus();
  }

  return (
    <Pane
      name="Tutorial"
      tools={<Button label="Back to Help" look="quiet" style="margin-left: auto" onClick={onClose} />}
    >
      <div
        class="tutorial"
        ref={page}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
        onScroll={({ currentTarget }) => {
          scrolled = currentTarget.scrollTop;
        }}
      >
        {PARTS.map((part, index) =>
          index % 2 === 0 ? (
            <Markdown text={part} />
          ) : (
            <div class="tutorial-code">
              <CodeBlock text={part.trimEnd()} />
              <Button label="Open in the editor" onClick={() => use(part)} />
            </div>
          ),
        )}
      </div>
    </Pane>
  );
}
