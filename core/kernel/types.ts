import type { ExposeOptions } from './expose.ts';

/** A class, or a function such as `dayjs` whose results pass `instanceof` it. */
type Maker = (abstract new (...args: never) => unknown) | ((...args: never) => unknown) | { prototype: unknown };

type InstanceOf<Class> = Class extends abstract new (
  ...args: never
) => infer Instance
  ? Instance
  : Class extends (...args: never) => infer Made
    ? Made
    : Class extends { prototype: infer Instance }
      ? Instance
      : never;

/** A class whose instances stay on the host. */
export interface LiveType<Instance = unknown, Options = ExposeOptions> {
  readonly kind: 'live';
  readonly target: object;
  readonly options: Options;
  /** Never set: it carries the type. */
  readonly __instance?: Instance;
}

export interface Converter<Instance, InScript> {
  toScript(instance: Instance): InScript;
  /** Without it, scripts can receive the class but not pass it. */
  fromScript?(value: never): Instance;
}

/** A class whose instances cross as other values. */
export interface ConvertedType<Instance = unknown, Both = Converter<unknown, unknown>> {
  readonly kind: 'convert';
  readonly target: object;
  readonly converter: Both;
  /** Never set: it carries the type. */
  readonly __instance?: Instance;
}

export type KernelType = LiveType | ConvertedType;

/**
 * Keeps a class's instances on the host until the run ends. A script gets an instance's data fields and the listed
 * members, and can pass it back.
 *
 * @example
 * defineKernel({
 *   services: { connect: () => new Database() },
 *   types: [live(Database, { members: ['query'], readonly: ['query'] })],
 * });
 */
export function live<Class extends Maker, const Options extends ExposeOptions = Record<never, never>>(
  target: Class,
  options: Options = {} as Options,
): LiveType<InstanceOf<Class>, NoInfer<Options>> {
  return { kind: 'live', target, options };
}

/**
 * Has a class's instances cross as what `toScript` gives. Where the contract says that a parameter has the class,
 * `fromScript` makes it.
 *
 * @example
 * defineKernel({
 *   services: { matches: (pattern: RegExp, text: string) => pattern.test(text) },
 *   types: [convert(RegExp, { toScript: ({ source }) => source, fromScript: (text: string) => new RegExp(text) })],
 * });
 */
export function convert<Class extends Maker, Both extends Converter<InstanceOf<Class>, unknown>>(
  target: Class,
  converter: Both & Converter<InstanceOf<Class>, unknown>,
): ConvertedType<InstanceOf<Class>, Both> {
  return { kind: 'convert', target, converter };
}
