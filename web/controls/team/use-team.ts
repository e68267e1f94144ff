import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Team } from '../../model/team/team.ts';

export const TeamContext = createContext<Team | undefined>(undefined);

/** The server's library, for a component on a page that has one. */
export const useTeam = (): Team => useContext(TeamContext) as Team;
