import { defineHidden } from '../../core/values.ts';

type Cells = Record<number, number> & { length: number };

const UPDATES: Record<string, (old: number, value: number, replacement: number) => number> = {
  add: (old, value) => old + value,
  and: (old, value) => old & value,
  compareExchange: (old, expected, replacement) => (old === expected ? replacement : old),
  exchange: (_, value) => value,
  load: (old) => old,
  or: (old, value) => old | value,
  sub: (old, value) => old - value,
  xor: (old, value) => old ^ value,
};

function read(cells: Cells, index: number): number {
  if (!ArrayBuffer.isView(cells)) throw new TypeError('Atomics works on typed arrays, such as an Int32Array');
  const value = cells[index];
  if (value === undefined) throw new RangeError(`Atomics: the array has no index ${index}`);
  return value;
}

/** A script has one thread, so plain reads and writes are atomic, and nobody is ever waiting. */
function createAtomics(): object {
  const atomics: Record<string | symbol, unknown> = {
    [Symbol.toStringTag]: 'Atomics',
    isLockFree: (size: number) => [1, 2, 4, 8].includes(size),
    notify: () => 0,
    store(cells: Cells, index: number, value: number) {
      read(cells, index);
      cells[index] = value;
      return value;
    },
    wait() {
      throw new TypeError('Atomics.wait cannot be used in a script, which has one thread; use setTimeout to wait');
    },
  };
  for (const [name, update] of Object.entries(UPDATES)) {
    atomics[name] = (cells: Cells, index: number, value: number, replacement: number) => {
      const old = read(cells, index);
      cells[index] = update(old, value, replacement);
      return old;
    };
  }
  return atomics;
}

/** What TypeScript's library declares and the engine lacks, besides locales. */
export function fillGaps(): void {
  defineHidden(globalThis, 'Atomics', createAtomics());
  // Keeping these deprecated fields up to date would slow every match, so they say what to use instead.
  const legacy = "$1 $2 $3 $4 $5 $6 $7 $8 $9 $_ $& $+ $` $' input lastMatch lastParen leftContext rightContext";
  for (const name of legacy.split(' ')) {
    Object.defineProperty(RegExp, name, {
      configurable: true,
      get() {
        throw new TypeError(`RegExp.${name} is not supported; use the result of text.match(pattern)`);
      },
    });
  }
}
