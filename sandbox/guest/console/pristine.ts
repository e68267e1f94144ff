const OWNERS: [Record<PropertyKey, unknown>, PropertyKey[]][] = [
  [
    Array.prototype,
    [Symbol.iterator, ...'every filter find flatMap includes indexOf join map pop push reduce slice some'.split(' ')],
  ],
  [String.prototype, 'includes repeat replace replaceAll slice split startsWith'.split(' ')],
  [Object, 'entries getOwnPropertyDescriptor getOwnPropertySymbols keys'.split(' ')],
  [Map.prototype, ['entries']],
  [Set.prototype, ['entries']],
  [Function.prototype, ['call']],
  [JSON, ['stringify']],
] as never;

const METHODS = OWNERS.flatMap(([owner, names]) => names.map((name) => ({ owner, name, original: owner[name] })));
const { set } = Reflect;

/** Prints with the built-ins that printing relies on, whatever the script has replaced them with. */
export function withPristineBuiltins<Result>(print: () => Result): Result {
  const replaced: typeof METHODS = [];
  for (let index = 0; index < METHODS.length; index++) {
    const { owner, name, original } = METHODS[index] as (typeof METHODS)[number];
    if (owner[name] === original) continue;
    replaced[replaced.length] = { owner, name, original: owner[name] };
    set(owner, name, original);
  }
  try {
    return print();
  } finally {
    for (let index = 0; index < replaced.length; index++) {
      const { owner, name, original } = replaced[index] as (typeof METHODS)[number];
      set(owner, name, original);
    }
  }
}
