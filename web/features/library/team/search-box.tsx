import './team.css';
import type { VNode } from 'preact';
import { useTeam } from '../../../controls/team/use-team.ts';

export function SearchBox(): VNode {
  const { search, searched } = useTeam().scripts;
  return (
    <input
      type="search"
      class="team-search"
      aria-label="Search the scripts"
      placeholder="Search"
      value={searched.value}
      onInput={({ currentTarget }) => search(currentTarget.value)}
    />
  );
}
