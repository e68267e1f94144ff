import './team-share.css';
import { useSignal } from '@preact/signals';
import { createPortal, type VNode } from 'preact';
import { Button } from '../../controls/button.tsx';
import { useTeam } from '../../controls/team/use-team.ts';
import { type Link, linksTo } from '../../model/team/links.ts';
import { errorText } from '../../model/text/error-text.ts';
import { ARROW_OUT } from './share-button.tsx';
import { ShareDialog } from './share-dialog.tsx';

/** Share, with short links to a saved script and its form. */
export function TeamShareButton(): VNode {
  const team = useTeam();
  const { notices } = team.ide;
  const links = useSignal<Link[]>([]);
  const chosen = useSignal<Link>();

  function choose(link?: Link): void {
    chosen.value = link;
  }

  async function share(): Promise<void> {
    try {
      links.value = await linksTo(team);
      choose(links.value[0]);
    } catch (error) {
      notices.notify({ text: `No link could be made. ${errorText(error)}`, tone: 'error', topic: 'share' });
    }
  }

  const dialog = chosen.value && (
    <ShareDialog link={chosen.value.url} about={chosen.value.about} onClose={() => choose()}>
      {links.value.length > 1 && (
        <fieldset class="share-kinds" aria-label="What to share">
          {links.value.map((link) => (
            <label key={link.label}>
              <input type="radio" name="share-kind" checked={link === chosen.value} onChange={() => choose(link)} />
              {link.label}
            </label>
          ))}
        </fieldset>
      )}
    </ShareDialog>
  );
  return (
    <>
      <Button label="Share" icon={ARROW_OUT} aria-haspopup="dialog" onClick={share} />
      {dialog && createPortal(dialog, document.body)}
    </>
  );
}
