/** State that lasts as long as its owner. Views far from sight are unmounted, so they cannot hold it themselves. */
export function keptWith<State, Owner extends object = object, More extends unknown[] = []>(
  create: (owner: Owner, ...more: More) => State,
): (owner: Owner, ...more: More) => State {
  const states = new WeakMap<Owner, State>();
  return (owner, ...more) => {
    if (!states.has(owner)) states.set(owner, create(owner, ...more));
    return states.get(owner) as State;
  };
}
