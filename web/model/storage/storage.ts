/** `denied`: the browser refuses storage. `full`: it has no room. `off`: this IDE was told to store nothing. */
export type StorageFault = 'denied' | 'full' | 'off';

/** The browser's store, which all tabs and sites of an origin share. Any method but `watch` may throw. */
export interface Items {
  get(key: string): string | null;
  set(key: string, text: string): void;
  remove(key: string): void;
  keys(): string[];
  /** Tells of what other tabs write. `key` is null when everything was cleared. */
  watch(changed: (key: string | null) => void): void;
}

/** One namespace of the browser's store. Nothing here throws. */
export interface Storage {
  read(key: string): string | undefined;
  /** Stores `text`, or with `undefined` removes the item. Gives the reason if that could not be done. */
  write(key: string, text: string | undefined): StorageFault | undefined;
  /** Why nothing can be stored, if so. */
  probe(): StorageFault | undefined;
  keys(): string[];
  /** Tells of what other tabs write. `key` is `undefined` when everything was cleared. */
  watch(changed: (key: string | undefined) => void): void;
}

/** With `null` for a namespace, nothing is stored. */
export function createStorage(items: Items, namespace: string | null): Storage {
  // Quoted, so that no namespace is the beginning of another.
  const prefix = namespace === null ? undefined : `kernelpad:${JSON.stringify(namespace)}:`;
  const ownKey = (key: string): string | undefined =>
    prefix && key.startsWith(prefix) ? key.slice(prefix.length) : undefined;

  function write(key: string, text: string | undefined): StorageFault | undefined {
    if (!prefix) return 'off';
    try {
      if (text === undefined) items.remove(prefix + key);
      else items.set(prefix + key, text);
      return undefined;
    } catch (error) {
      return (error as Error).name === 'QuotaExceededError' ? 'full' : 'denied';
    }
  }

  return {
    read: (key) => unlessDenied(() => (prefix && items.get(prefix + key)) ?? undefined),
    write,
    probe() {
      const fault = write('probe', '');
      write('probe', undefined);
      return fault;
    },
    keys: () => unlessDenied(() => items.keys().flatMap((key) => ownKey(key) ?? [])) ?? [],
    watch: (changed) =>
      items.watch((key) => {
        if (key === null) changed(undefined);
        else if (ownKey(key)) changed(ownKey(key));
      }),
  };
}

function unlessDenied<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
