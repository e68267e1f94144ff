import { checkKey, isKey, type Key, wrongArgument } from './key.ts';

/** What one place in a dependency list asks for. It has either a key or a config path. */
export interface Site {
  readonly key?: Key;
  readonly path?: string;
  readonly lazy?: boolean;
  readonly optional?: boolean;
  readonly all?: boolean;
  readonly caching?: 'fresh' | 'shared';
}

/** A dependency made by `config`, `lazy`, `optional`, `all`, `fresh` or `shared`. */
export interface Wrapped<T> {
  readonly kind: 'wrapped';
  /** Never set. A function, because an optional property would lose `undefined` from the type. */
  readonly __gives?: () => T;
  /** @internal */
  readonly site: Site;
}

export type Dependency<T = unknown> = Key<T> | Wrapped<T>;

/** The arguments that a dependency list turns into. */
export type Instances<List extends readonly unknown[]> = {
  -readonly [I in keyof List]: List[I] extends Wrapped<infer T> ? T : List[I] extends Key<infer T> ? T : never;
};

/**
 * A setting by dotted path, such as `db.url`, or a text with such paths in `${…}`. Name its type unless it is a string.
 *
 * @example
 * const mailer = singleton(Mailer, [config('mail.host')]);
 * createContainer([mailer], { config: { mail: { host: 'localhost' } } });
 */
export function config<T = string>(path: string): Wrapped<NoInfer<T>> {
  if (typeof path !== 'string' || !path) throw wrongArgument('config: the path', 'a text such as "db.url"', path);
  return { kind: 'wrapped', site: { path } };
}

/**
 * A function that builds the service on its first call. It may break a cycle.
 *
 * @example
 * scoped(Orders, [lazy(Database)], (database) => new Orders(database()));
 */
export function lazy<T>(dependency: Dependency<T>): Wrapped<() => T> {
  return wrap('lazy', dependency, { lazy: true });
}

/**
 * The service or setting, or `undefined` when there is none.
 *
 * @example
 * singleton(Mailer, [optional(config('mail.host'))], (host) => new Mailer(host ?? 'localhost'));
 */
export function optional<T>(dependency: Dependency<T>): Wrapped<T | undefined> {
  return wrap('optional', dependency, { optional: true });
}

/**
 * Every service provided as `named(key, …)`, in the order of the providers.
 *
 * @example
 * const container = createContainer([singleton(named(Database, 'eu'), Database)]);
 * const everyRegion: Database[] = container.get(all(Database));
 */
export function all<T>(key: Key<T>): Wrapped<T[]> {
  checkKey('all', key);
  return wrap('all', key, { all: true });
}

/**
 * A new instance here, whatever the provider's lifetime.
 *
 * @example
 * scoped(Orders, [fresh(Database)]);
 */
export function fresh<T>(dependency: Dependency<T>): Wrapped<T> {
  return wrap('fresh', dependency, { caching: 'fresh' });
}

/**
 * A cached instance here: of a transient, all `shared` sites in one scope get the same one.
 *
 * @example
 * createContainer([transient(Database), scoped(Orders, [shared(Database)])]);
 */
export function shared<T>(dependency: Dependency<T>): Wrapped<T> {
  return wrap('shared', dependency, { caching: 'shared' });
}

function wrap<T>(caller: string, dependency: Dependency, change: Site): Wrapped<T> {
  const site = toSite(dependency, `${caller}: the key`);
  if (site.lazy) throw new TypeError(`${caller}: lazy must be outermost, as in lazy(optional(key))`);
  return { kind: 'wrapped', site: { ...site, ...change } };
}

export function toSite(dependency: Dependency, what: string): Site {
  if (isKey(dependency)) return { key: dependency };
  if (dependency?.kind === 'wrapped') return dependency.site;
  throw wrongArgument(what, 'a token or a class', dependency);
}

export function toSites(list: readonly Dependency[], caller: string): Site[] {
  if (!Array.isArray(list)) throw wrongArgument(`${caller}: the dependencies`, 'an array', list);
  return Array.from(list, (dependency, index) => toSite(dependency, `${caller}: dependency ${index + 1}`));
}
