import type { Key, Scope } from '../container/index.ts';
import type { Contract } from '../contract/contract.ts';
import { declaredFields } from '../values/declared-fields.ts';
import { type PackOptions, pack } from '../values/pack.ts';
import { type Members, membersOf, noService } from './call-checker.ts';
import type { Kernel, StartedKernel } from './kernel.ts';
import { memberLabel, methodsOf, unknownMember } from './members.ts';
import { CallRefused, type Returned, type ServiceHost, type Session, type SessionOptions } from './session.ts';

type Service = Record<string, unknown>;

interface Hosted {
  kernel: Kernel;
  started: StartedKernel;
  contract: Contract | undefined;
  members: Members | undefined;
  isHearsay: boolean;
}

/**
 * Starts a kernel's container. With a contract, only what it declares is callable. A contract that `isHearsay` came
 * from somewhere untrusted: it narrows what would be callable without one, and never widens it.
 */
export function hostServices(kernel: Kernel, contract?: Contract, isHearsay = false): ServiceHost {
  if (typeof kernel?.start !== 'function') throw new TypeError('kernel must be the result of defineKernel');
  if (contract && contract.version !== 1) {
    throw new TypeError(`Cannot read a contract of version ${contract.version}: this Kernelpad reads version 1`);
  }
  const members = contract && membersOf(contract);
  const names = [...(members?.keys() ?? Object.keys(kernel.services))];
  const missing = names.find((name) => !Object.hasOwn(kernel.services, name));
  if (missing) throw new Error(`The contract declares the service ${missing}, but there is no such service`);
  const started = kernel.start();
  const isCallable = (name: string): boolean =>
    members?.get(name)?.has('') ?? (started.isProvided(name) || typeof kernel.services[name] === 'function');
  return {
    globals: kernel.globals && (contract?.globals ?? true),
    services: names.map((name) => ({ name, callable: isCallable(name) })),
    open: (options) => new LocalSession({ kernel, started, contract, members, isHearsay }, options),
    close: () => started.close(),
  };
}

class LocalSession implements Session {
  readonly #hosted: Hosted;
  readonly #options: SessionOptions;
  readonly #scope: Scope;
  /** Each service is built once for the run, even from a transient provider. */
  readonly #built = new Map<string, { value: Service; methods?: string[] }>();
  /** The latest call that waits for a service to be built. Later calls queue behind it, to keep their order. */
  #waiting: Promise<unknown> | undefined;
  #closed = false;

  constructor(hosted: Hosted, options: SessionOptions) {
    this.#hosted = hosted;
    this.#options = options;
    this.#scope = hosted.started.openScope(options.run, options.override);
  }

  call(service: string, method: string, args: unknown[]): Returned | Promise<Returned> {
    const ready = this.#waiting ? this.#waiting.then(() => this.#build(service)) : this.#build(service);
    if (!ready) return this.#invoke(service, method, args);
    const returned = ready.then(() => this.#invoke(service, method, args));
    const done = (): void => {
      if (this.#waiting === waiting) this.#waiting = undefined;
    };
    const waiting = returned.then(done, done);
    this.#waiting = waiting;
    return returned;
  }

  async methods(service: string): Promise<string[]> {
    await this.#build(service);
    return methodsOf(this.#built.get(service)?.value ?? {});
  }

  async loadModule(specifier: string): Promise<string | undefined> {
    return this.#hosted.kernel.loadModule?.(specifier);
  }

  async end(): Promise<void> {
    await this.#hosted.kernel.onEnd?.(this.#scope);
  }

  close(error?: Error): Promise<void> {
    this.#closed = true;
    return this.#scope.close(error);
  }

  #assertOpen(): void {
    if (this.#closed || this.#options.run.signal.aborted) throw new CallRefused('The run has ended.');
  }

  #build(name: string): Promise<unknown> | undefined {
    if (this.#built.has(name)) return undefined;
    this.#assertOpen();
    const { kernel, members, started } = this.#hosted;
    if (!(members?.has(name) ?? Object.hasOwn(kernel.services, name))) throw noService(name);
    const value = kernel.services[name];
    const box = started.isProvided(name) ? this.#scope.obtain(value as Key<Service>) : { value: value as Service };
    if (box instanceof Promise) return box.then(({ value }) => this.#built.set(name, { value }));
    this.#built.set(name, { value: box.value });
    return undefined;
  }

  #invoke(name: string, method: string, args: unknown[]): Returned {
    this.#assertOpen();
    const built = this.#built.get(name) as { value: Service; methods?: string[] };
    const label = memberLabel(name, method);
    const { contract, members, isHearsay } = this.#hosted;
    if ((!members || isHearsay) && method) {
      built.methods ??= methodsOf(built.value);
      if (!built.methods.includes(method)) throw new CallRefused(unknownMember(name, method, built.methods));
    }
    const callee = method ? built.value[method] : built.value;
    if (typeof callee !== 'function') throw new CallRefused(`${label} is not a function.`);
    const result = Reflect.apply(callee, method ? built.value : undefined, args);
    const options: PackOptions = {
      depth: this.#options.depth,
      maxBytes: this.#options.maxBytes,
      subject: `${label}: the result`,
      fieldsOf: (instance, path) => {
        const results = members
          ?.get(name)
          ?.get(method)
          ?.signatures.map((signature) => signature.returns);
        const fields =
          results && contract ? declaredFields(instance, path, results, contract.schemas) : Object.keys(instance);
        return results && !isHearsay ? fields : fields?.filter((field) => field[0] !== '_');
      },
    };
    if (typeof result?.then !== 'function') return { packed: pack(result, options) };
    return { promise: Promise.resolve(result).then((value) => pack(value, options)) };
  }
}
