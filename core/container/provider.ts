import { type Dependency, type Instances, type Site, toSites } from './dependency.ts';
import { checkKey, type Key, nameOf, wrongArgument } from './key.ts';

type Lifetime = 'singleton' | 'scoped' | 'transient';

/** How the container builds one dependency, and how long it lives. */
export interface Provider {
  readonly key: Key;
  readonly lifetime: Lifetime;
  readonly kind: 'class' | 'factory' | 'value' | 'alias';
  /** @internal */
  readonly sites: readonly Site[];
  /** @internal The class, the factory or the value. */
  readonly source?: unknown;
}

/** Lists nest, so a module is just a list. */
export type Providers = readonly (Provider | Providers)[];

type Maker<Args extends unknown[], T> =
  | ((...args: Args) => T | Promise<T> | Generator<T, unknown, undefined> | AsyncGenerator<T, unknown, undefined>)
  | (new (
      ...args: Args
    ) => T);

type Dependencies<Args extends unknown[]> = { readonly [I in keyof Args]: Dependency<Args[I]> };

interface Provide {
  /** A class that is its own key and needs no arguments. */
  (key: new () => unknown): Provider;
  /** A class that is its own key. The dependencies must fit its constructor. */
  <Args extends unknown[]>(key: new (...args: Args) => unknown, dependencies: NoInfer<Dependencies<Args>>): Provider;
  /** A factory, generator or class that needs no arguments. */
  <T>(key: Key<T>, make: Maker<[], NoInfer<T>>): Provider;
  /** A factory, generator or class, called with the dependencies. */
  <T, const List extends readonly Dependency[]>(
    key: Key<T>,
    dependencies: List,
    make: Maker<NoInfer<Instances<List>>, NoInfer<T>>,
  ): Provider;
}

/**
 * One instance, built from and closed by the container or scope that has this provider.
 *
 * @example
 * singleton(Mailer, () => new Mailer('localhost'));
 */
export const singleton: Provide = /* @__PURE__ */ providing('singleton');
/**
 * One instance in each scope.
 *
 * @example
 * scoped(Orders, [Database]);
 */
export const scoped: Provide = /* @__PURE__ */ providing('scoped');
/**
 * A new instance each time, closed with the scope that it was built for.
 *
 * @example
 * transient(Orders, [Database]);
 */
export const transient: Provide = /* @__PURE__ */ providing('transient');

/**
 * An instance that already exists. The container never disposes it.
 *
 * @example
 * value(Mailer, new Mailer('localhost'));
 */
export function value<T>(key: Key<T>, instance: NoInfer<T>): Provider {
  checkKey('value', key);
  return { key, lifetime: 'singleton', kind: 'value', sites: [], source: instance };
}

/**
 * A second key for whatever `target` gives.
 *
 * @example
 * alias(token<Pick<Orders, 'find'>>('OrderFinder'), Orders);
 */
export function alias<T>(key: Key<T>, target: Key<NoInfer<T>>): Provider {
  checkKey('alias', key);
  checkKey(`alias(${nameOf(key)})`, target);
  return { key, lifetime: 'transient', kind: 'alias', sites: [{ key: target }] };
}

function providing(lifetime: Lifetime): Provide {
  return (key: Key, ...rest: unknown[]): Provider => {
    checkKey(lifetime, key);
    const caller = `${lifetime}(${nameOf(key)})`;
    if (rest.length === 1 && typeof rest[0] === 'function') rest.unshift([]);
    const sites = rest.length > 0 ? toSites(rest[0] as Dependency[], caller) : [];
    const source = rest.length > 1 ? rest[1] : key;
    if (typeof source !== 'function') throw wrongArgument(`${caller}: the factory`, 'a function or a class', rest[1]);
    // Only a class has a read-only prototype property.
    const isClass = source === key || Object.getOwnPropertyDescriptor(source, 'prototype')?.writable === false;
    return { key, lifetime, kind: isClass ? 'class' : 'factory', sites, source };
  };
}

export function flatten(providers: Providers, what: string, flat: Provider[] = []): Provider[] {
  if (!Array.isArray(providers)) throw wrongArgument(what, 'an array of providers', providers);
  for (const item of providers) {
    if (Array.isArray(item)) flatten(item, what, flat);
    else if (item?.sites) flat.push(item);
    else throw wrongArgument(`${what}: each item`, 'a provider, such as singleton(Database)', item);
  }
  return flat;
}
