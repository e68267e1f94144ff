/** A key for a type that has no class, such as an interface. */
export interface Token<T> {
  readonly kind: 'token';
  readonly name: string;
  /** Never set: it carries the type. */
  readonly __type?: T;
  /** @internal The key that `named` qualified. */
  readonly base?: Key;
}

/** Identifies a service: a token, a class or an abstract class. */
export type Key<T = unknown> = Token<T> | (abstract new (...args: never) => T);

/**
 * Makes a key unlike any other. The name appears in errors.
 *
 * @example
 * const Clock = token<() => Date>('Clock');
 * value(Clock, () => new Date());
 */
export function token<T>(name: string): Token<T> {
  if (typeof name !== 'string') throw wrongArgument('token: the name', 'a string', name);
  return { kind: 'token', name };
}

// Keys are compared by identity, so equal arguments must give the same token.
const qualified = /* @__PURE__ */ new WeakMap<Key, Map<string, Token<unknown>>>();

/**
 * The key of one among several services of a type.
 *
 * @example
 * const Replica = named(Database, 'replica');
 * createContainer([singleton(Replica, Database), scoped(Orders, [Replica])]);
 */
export function named<T>(key: Key<T>, qualifier: string): Token<T> {
  checkKey('named', key);
  if (typeof qualifier !== 'string') throw wrongArgument('named: the qualifier', 'a string', qualifier);
  const tokens = qualified.get(key) ?? new Map<string, Token<unknown>>();
  qualified.set(key, tokens);
  if (!tokens.has(qualifier)) tokens.set(qualifier, { kind: 'token', name: `${nameOf(key)}[${qualifier}]`, base: key });
  return tokens.get(qualifier) as Token<T>;
}

/** @internal */
export function isKey(candidate: unknown): candidate is Key {
  if (typeof candidate === 'function') return true;
  const { kind, name } = (candidate ?? {}) as Partial<Token<unknown>>;
  return kind === 'token' && typeof name === 'string';
}

export function nameOf(key: Key): string {
  // A class may be anonymous, or have a static method called `name`.
  return (typeof key.name === 'string' && key.name) || '(anonymous)';
}

export function checkKey(caller: string, key: unknown): void {
  if (!isKey(key)) throw wrongArgument(`${caller}: the key`, 'a token or a class', key);
}

export function wrongArgument(what: string, wanted: string, found: unknown): TypeError {
  let text: string;
  if (isKey(found)) text = nameOf(found);
  else if (typeof found === 'string') text = JSON.stringify(found);
  else if (Array.isArray(found)) text = 'an array';
  else text = Object(found) === found ? 'an object' : String(found);
  return new TypeError(`${what} must be ${wanted}, but got ${text}`);
}
