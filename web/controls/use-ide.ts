import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Ide } from '../model/ide.ts';

export const IdeContext = createContext<Ide | undefined>(undefined);

/** The model of the IDE that a component is part of. */
export const useIde = (): Ide => useContext(IdeContext) as Ide;
