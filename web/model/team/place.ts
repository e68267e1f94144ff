/** What an address asks of a server's library: a script, its form, or a past run to step through. */
export interface Place {
  kind: 'saved' | 'form' | 'run';
  id: string;
}

export const fragmentOf = ({ kind, id }: Place): string => `${kind}=${id}`;

/** Punctuation after the id is left out, as a sentence may add it. */
export function parsePlace(hash: string): Place | undefined {
  const [, kind, id] = /^#(saved|form|run)(?:=|%3D)([\w.-]*[\w-])/.exec(hash) ?? [];
  return id ? { kind: kind as Place['kind'], id } : undefined;
}
