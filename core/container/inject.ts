import { tagOf } from './adopt.ts';
import { type Getter, origin } from './binding.ts';
import { gather } from './build.ts';
import { type Dependency, type Site, toSites } from './dependency.ts';
import { toError } from './failure.ts';
import type { Graph } from './graph.ts';
import { wrongArgument } from './key.ts';
import { Pending } from './pending.ts';
import type { Place, Runs } from './runs.ts';

type Body = (this: unknown, ...args: unknown[]) => unknown;

/** Binds a function's first parameters to dependencies. With `runs`, each call uses the run that it belongs to. */
export function inject(home: Place, runs: Runs | undefined, dependencies: readonly Dependency[], body: Body): Body {
  const sites = toSites(dependencies, 'inject');
  if (typeof body !== 'function') throw wrongArgument('inject: the second argument', 'a function', body);
  const path = body.name ? [body.name] : [];
  const linked = new WeakMap<Graph, Getter[]>([[home.graph, home.graph.getters(sites, path)]]);

  const collect = (wait: boolean): unknown[] | Pending => {
    const { graph, owner } = runs ? (runs.current() ?? outsideRuns(home, runs, sites)) : home;
    owner.checkOpen();
    let getters = linked.get(graph);
    if (!getters) {
      getters = graph.getters(sites, path);
      linked.set(graph, getters);
    }
    return gather(getters, owner, wait);
  };
  const collectNow = (): unknown[] => {
    try {
      return collect(false) as unknown[];
    } catch (error) {
      throw toError(error);
    }
  };

  if (tagOf(body) !== 'AsyncFunction') {
    return function (...args) {
      return body.call(this, ...collectNow(), ...args);
    };
  }
  return async function (...args) {
    let instances: unknown[];
    try {
      const result = collect(true);
      instances = result instanceof Pending ? ((await result.promise).value as unknown[]) : result;
    } catch (error) {
      throw toError(error);
    }
    return body.call(this, ...instances, ...args);
  };
}

/**
 * Without async storage, a call from inside a run can look like one from outside. Using the root is then safe only if
 * every run in progress would give the same instances.
 */
function outsideRuns(root: Place, runs: Runs, sites: readonly Site[]): Place {
  for (const run of runs.untraceable) {
    const isSame = sites.every((site) =>
      run.graph
        .link(site)
        .targets.every((target) => target.depth === 0 && origin(target).slot && site.caching !== 'fresh'),
    );
    if (!isSame) {
      throw new Error(
        'Cannot tell which scope this call belongs to: a run is in progress, and this platform has no ' +
          'AsyncLocalStorage. Make the function with scope.inject inside the run',
      );
    }
  }
  return root;
}
