import './team.css';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Button } from '../../../controls/button.tsx';
import { Dialog } from '../../../controls/team/dialog.tsx';
import { ListEnd } from '../../../controls/team/list-end.tsx';
import { useTeam } from '../../../controls/team/use-team.ts';

export function DeletedDialog({ onClose }: { onClose(): void }): VNode {
  const { deleted, undelete } = useTeam().scripts;
  useLayoutEffect(() => void deleted.restart(), []);
  return (
    <Dialog title="Deleted scripts" onClose={onClose}>
      <p class="dialog-note">A script comes back with its versions, its history and its schedule.</p>
      <ul class="team-deleted">
        {deleted.items.value?.map(({ id, name }) => (
          <li key={id}>
            {name}
            <Button label="Restore" aria-label={`Restore ${name}`} onClick={() => undelete(id).then(onClose)} />
          </li>
        ))}
      </ul>
      <ListEnd pages={deleted} whenEmpty="Nothing has been deleted." />
    </Dialog>
  );
}
