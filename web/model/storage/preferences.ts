import type { Storage } from './storage.ts';

export interface Preferences {
  /** What was stored under `name`, or `undefined`. Any version may have written it, so check its shape. */
  read(name: string): unknown;
  /** Stores `value` as JSON, or with `undefined` forgets it. */
  write(name: string, value: unknown): void;
}

const keyOf = (name: string): string => `preference.v1:${name}`;

export function createPreferences(storage: Storage): Preferences {
  return {
    read(name) {
      try {
        return JSON.parse(storage.read(keyOf(name)) ?? '');
      } catch {
        return undefined;
      }
    },
    write: (name, value) => void storage.write(keyOf(name), JSON.stringify(value)),
  };
}
