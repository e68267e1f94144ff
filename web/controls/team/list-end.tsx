import './list-end.css';
import type { VNode } from 'preact';
import type { Pages } from '../../model/team/pages.ts';
import { Button } from '../button.tsx';

/** What follows the rows of a paged list: the way to more, or why there are none. */
export function ListEnd({ pages, whenEmpty }: { pages: Pages<unknown>; whenEmpty: string }): VNode | null {
  const items = pages.items.value;
  if (pages.failure.value)
    return (
      <div class="list-end" role="alert">
        {pages.failure.value}
        <Button look="quiet" label="Try again" onClick={pages.refresh} />
      </div>
    );
  if (!items?.length) return <div class="list-end">{items ? whenEmpty : 'Loading…'}</div>;
  return pages.hasMore.value ? (
    <div class="list-end">
      <Button look="quiet" label="Show more" onClick={pages.more} />
    </div>
  ) : null;
}
