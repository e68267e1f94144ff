import './examples-menu.css';
import type { TargetedMouseEvent, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { copy } from '../../browser/copy.ts';
import { Button } from '../../controls/button.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { bySlug } from '../../model/share/example-slug.ts';

const BOOK = 'M8 4.5C7 3.3 5 3 2 3v9c3 0 5 .3 6 1.5 1-1.2 3-1.5 6-1.5V3c-3 0-5 .3-6 1.5v9';
const CHAIN = 'M6.5 9.5l3-3M7.5 4.5l1-1a2.8 2.8 0 0 1 4 4l-1 1M8.5 11.5l-1 1a2.8 2.8 0 0 1-4-4l1-1';

export function ExamplesMenu(): VNode | null {
  const { address, backend, notices } = useIde();
  const menu = useRef<HTMLUListElement>(null);
  const { examples } = backend.value;
  if (examples.length === 0) return null;

  async function copyAddress(slug: string): Promise<void> {
    const link = address.linkTo(`example=${slug}`);
    notices.notify({ text: `${(await copy(link)) ? 'Copied' : 'The example is at'} ${link}`, topic: 'address' });
  }

  function place({ currentTarget }: TargetedMouseEvent<HTMLElement>): void {
    menu.current?.style.setProperty('--left', `${currentTarget.getBoundingClientRect().left}px`);
  }

  return (
    <>
      <Button label="Examples" icon={BOOK} popovertarget="examples" onClick={place} />
      <ul id="examples" class="popover-menu examples" popover="auto" aria-label="Examples" ref={menu}>
        {[...bySlug(examples)].map(([slug, { title, description }]) => (
          <li key={slug}>
            <button type="button" class="example" popovertarget="examples" onClick={() => address.openExample(slug)}>
              <strong id={`example-${slug}`}>{title}</strong>
              {description}
            </button>
            <Button
              look="icon"
              label="Copy address"
              icon={CHAIN}
              aria-describedby={`example-${slug}`}
              popovertarget="examples"
              onClick={() => copyAddress(slug)}
            />
          </li>
        ))}
      </ul>
    </>
  );
}
