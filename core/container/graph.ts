import type { Binding, Getter, Link } from './binding.ts';
import { append, findCaptures, sortBindings } from './check.ts';
import { type Config, readConfig } from './config.ts';
import type { Site } from './dependency.ts';
import { describeFault, throwFaults } from './failure.ts';
import { compile, getterOf } from './getter.ts';
import { type Key, nameOf } from './key.ts';
import { Slot } from './owner.ts';
import type { Provider } from './provider.ts';

/** How a graph differs from its parent. */
export interface Changes {
  readonly provide: readonly Provider[];
  readonly override: readonly Provider[];
  readonly fresh: boolean;
}

/** A trie of the keys that scopes have supplied values for. */
interface Shape {
  provide?: WeakMap<Key, Shape>;
  override?: WeakMap<Key, Shape>;
  fresh?: Graph;
  inheriting?: Graph;
}

/**
 * Checked and linked providers. A scope's graph binds only what differs from its parent's, and holds no instances,
 * so all scopes that supply values for the same keys share one.
 */
export class Graph {
  readonly parent: Graph | undefined;
  readonly #config: Config;
  readonly #depth: number;
  readonly #bindings = new Map<Key, Binding>();
  /** By key, the bindings of this graph that are linked to it. */
  readonly #dependants = new Map<Key, Binding[]>();
  /** By key, the bindings that would gain a link if it were provided: `optional` and `all`. */
  readonly #watchers = new Map<Key, Binding[]>();
  /** By key, the qualified keys that this graph adds. */
  readonly #qualified = new Map<Key, Key[]>();
  readonly #shapes: Shape = {};

  constructor(parent: Graph | undefined, config: Config, changes: Changes) {
    this.parent = parent;
    this.#config = config;
    this.#depth = parent ? parent.#depth + 1 : 0;
    const faults: string[] = [];
    this.#bindChanges(changes, faults);
    if (parent) this.#rebindDependants(parent, changes);
    const bindings = [...this.#bindings.values()];
    for (const binding of bindings) this.#linkBinding(binding);
    const sorted = sortBindings(bindings, faults);
    findCaptures(bindings, faults);
    throwFaults(faults);
    for (const binding of sorted) compile(binding);
  }

  find(key: Key): Binding | undefined {
    const own = this.#bindings.get(key);
    if (own !== undefined || !this.parent) return own;
    // Remembered, so that no later look-up walks the chain.
    const inherited = this.parent.find(key);
    if (inherited) this.#bindings.set(key, inherited);
    return inherited;
  }

  derive(changes: Changes): Graph {
    let shape = this.#shapes;
    for (const list of ['provide', 'override'] as const) {
      for (const { kind, key } of changes[list]) {
        if (kind !== 'value') return new Graph(this, this.#config, changes);
        shape[list] ??= new WeakMap();
        const next = shape[list].get(key) ?? {};
        shape[list].set(key, next);
        shape = next;
      }
    }
    const variant = changes.fresh ? 'fresh' : 'inheriting';
    shape[variant] ??= new Graph(this, this.#config, changes);
    return shape[variant];
  }

  /** Checks and links sites that belong to no provider. `path` names who asks. */
  getters(sites: readonly Site[], path: readonly string[]): Getter[] {
    const links = sites.map((site) => this.link(site));
    throwFaults(links.flatMap((link) => link.faults.map(([name, reason]) => describeFault([...path, name], reason))));
    return links.map(getterOf);
  }

  link(site: Site): Link {
    const { key, path, optional } = site;
    if (!key) {
      const missing: string[] = [];
      const setting = readConfig(this.#config, path as string, missing);
      const faults = optional ? [] : missing.map((name) => [`config(${path})`, `no config key ${name}`] as const);
      return { site, targets: [], setting: missing.length > 0 ? undefined : setting, faults };
    }
    const keys = site.all ? this.#chain().flatMap((graph) => graph.#qualified.get(key) ?? []) : [key];
    const targets = keys.flatMap((each) => this.find(each) ?? []);
    const isMissing = targets.length === 0 && !optional && !site.all;
    const faults = isMissing ? [[nameOf(key), `no provider for ${nameOf(key)}`] as const] : [];
    return { site, targets, setting: undefined, faults };
  }

  /** From the root down to this graph. */
  #chain(): Graph[] {
    return this.parent ? [...this.parent.#chain(), this] : [this];
  }

  #bindChanges({ provide, override }: Changes, faults: string[]): void {
    for (const provider of provide) {
      const { key } = provider;
      const inherited = this.parent?.find(key);
      if (inherited || this.#bindings.has(key)) {
        const advice = inherited ? '; use override to replace one' : '';
        faults.push(describeFault([nameOf(key)], `duplicate provider for ${nameOf(key)}${advice}`));
        continue;
      }
      this.#bind(provider);
      if (typeof key === 'object' && key.base) append(this.#qualified, key.base, key);
    }
    const overridden = new Set<Key>();
    for (const provider of override) {
      const { key } = provider;
      const name = nameOf(key);
      if (overridden.has(key)) faults.push(`Cannot override ${name}: duplicate override for ${name}`);
      else if (this.#bindings.has(key) || this.parent?.find(key)) this.#bind(provider);
      else faults.push(`Cannot override ${name}: no provider for ${name}; use provide to add one`);
      overridden.add(key);
    }
  }

  #rebindDependants(parent: Graph, { provide, override, fresh }: Changes): void {
    const ancestors = parent.#chain();
    const rebind = ({ provider }: Binding): boolean => {
      // An ancestor's binding may since have been overridden.
      if (this.#bindings.has(provider.key) || parent.find(provider.key)?.provider !== provider) return false;
      this.#bind(provider);
      return true;
    };
    if (fresh) {
      for (const graph of ancestors) {
        for (const binding of graph.#bindings.values()) if (binding.provider.kind !== 'value') rebind(binding);
      }
      return;
    }
    const spread = (keys: Key[], reachesSingletons: boolean): void => {
      for (const key of keys) {
        for (const graph of ancestors) {
          const watchers = reachesSingletons ? undefined : graph.#watchers.get(key);
          for (const binding of [...(graph.#dependants.get(key) ?? []), ...(watchers ?? [])]) {
            const follows = reachesSingletons || binding.provider.lifetime !== 'singleton';
            if (follows && rebind(binding)) keys.push(binding.provider.key);
          }
        }
      }
    };
    const keyOf = (provider: Provider): Key => provider.key;
    spread(override.map(keyOf), true);
    // A singleton is built from its owner's providers, so it does not see what a scope adds.
    spread([...provide.map(keyOf), ...this.#qualified.keys()], false);
  }

  #bind(provider: Provider): void {
    this.#bindings.set(provider.key, {
      // The graph may outlive the scope that supplied a value.
      provider: provider.kind === 'value' ? { ...provider, source: undefined } : provider,
      name: nameOf(provider.key),
      depth: this.#depth,
      slot: this.#depth === 0 && provider.lifetime === 'singleton' ? new Slot() : undefined,
      links: [],
      needsScope: undefined,
      get: uncompiled,
      build: uncompiled,
    });
  }

  #linkBinding(binding: Binding): void {
    binding.links = binding.provider.sites.map((site) => this.link(site));
    for (const { site, targets } of binding.links) {
      for (const target of targets) append(this.#dependants, target.provider.key, binding);
      if (site.key && (site.all || targets.length === 0)) append(this.#watchers, site.key, binding);
    }
  }
}

function uncompiled(): never {
  throw new Error('The graph has not been checked yet');
}
