import type { SavedVersion } from '../../../../sandbox/http.ts';
import type { Preferences } from '../../storage/preferences.ts';

/** Up to which version the person trusts each saved script. */
export interface Trust {
  grant(id: string, version: number): void;
  /** Whether it holds unpublished code, from someone else, that is later than what the person trusted. */
  doubts(saved: SavedVersion): boolean;
}

export function createTrust(preferences: Preferences): Trust {
  /** For when storage is denied. */
  const thisVisit = new Map<string, number>();
  const upTo = (id: string): number => Math.max(thisVisit.get(id) ?? 0, Number(preferences.read(`trusted:${id}`)) || 0);
  return {
    grant(id, version) {
      if (version <= upTo(id)) return;
      thisVisit.set(id, version);
      preferences.write(`trusted:${id}`, version);
    },
    doubts: ({ id, untrustedVersion }) => (untrustedVersion ?? 0) > upTo(id),
  };
}
