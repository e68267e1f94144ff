import '../library-pane.css';
import type { VNode } from 'preact';
import { ListEnd } from '../../../controls/team/list-end.tsx';
import { useTeam } from '../../../controls/team/use-team.ts';
import { Marks } from './marks.tsx';
import { SearchBox } from './search-box.tsx';

/** The scripts whose forms can be opened. Someone who may publish also sees those that await it. */
export function PublishedPane(): VNode {
  const { navigation, scripts } = useTeam();
  return (
    <section class="library" aria-label="Library">
      <div class="library-bar">
        <h2>Scripts</h2>
      </div>
      <SearchBox />
      <ul>
        {scripts.list.items.value?.map((script) => {
          const { id, name, published } = script;
          return (
            <li key={id}>
              <button
                type="button"
                class="library-row"
                title={name}
                aria-current={id === scripts.current.value?.id}
                onClick={() => (published === null ? navigation.go({ kind: 'saved', id }) : scripts.open(id))}
              >
                <span>{name}</span>
                {published === null ? <small>draft</small> : <Marks script={{ ...script, published: null }} />}
              </button>
            </li>
          );
        })}
        <li>
          <ListEnd
            pages={scripts.list}
            whenEmpty={scripts.searched.value ? 'No script matches.' : 'No script has been published for you yet.'}
          />
        </li>
      </ul>
    </section>
  );
}
