/** Paths such as `customers.create`. `*` stands for one name and `**` for any number. */
export interface ExposeOptions {
  /**
   * What scripts may use; `['*']` by default. A wildcard matches only methods, and never a name that starts with `_`.
   * A getter or a field is listed by its exact path, and is read-only.
   */
  members?: readonly string[];
  /** As the JSDoc tag of this name, for code that you cannot edit. A tag exposes nothing by itself. */
  readonly?: readonly string[];
  transactional?: readonly string[];
  blocking?: readonly string[];
}

/** A service, with the members that scripts may use. */
export interface Exposed<Target = object, Options = ExposeOptions> {
  readonly kind: 'kernelpad.exposed';
  readonly target: Target;
  readonly options: Options;
}

/**
 * Chooses what scripts may use of a key, an object, a function or a class. Write the lists in place: the contract is
 * read from their types.
 *
 * @example
 * defineKernel({
 *   providers: [singleton(Database), scoped(Orders, [Database])],
 *   services: { orders: expose(Orders, { members: ['find', 'database.query'], readonly: ['find'] }) },
 * });
 */
export function expose<Target extends object, const Options extends ExposeOptions = Record<never, never>>(
  target: Target,
  options: Options = {} as Options,
): Exposed<Target, Options> {
  return { kind: 'kernelpad.exposed', target, options };
}

/** A proxy such as a tRPC client takes any name for one of its members, so only an own property counts. */
export const isExposed = (service: unknown): service is Exposed =>
  Object.getOwnPropertyDescriptor(Object(service), 'kind')?.value === 'kernelpad.exposed';

/** What `services` holds under a name, without any `expose` around it. */
export const targetOf = (service: unknown): unknown => (isExposed(service) ? service.target : service);
