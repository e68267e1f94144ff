import { nearestName } from '../../../core/contract.ts';
import { memberLabel, unknownMember } from '../../../core/kernel.ts';
import { create, defineProperty, mapGet, mapSet } from '../../../core/values.ts';
import { type Manifest, Op } from '../../protocol/guest.ts';
import { request } from './bridge.ts';

type Method = (...args: unknown[]) => unknown;

const NativeProxy = Proxy;
const { call, apply, bind } = Function.prototype;
const FUNCTION_METHODS = { call, apply, bind };

/** The label of each service and method, for `help`. */
const labels = new Map<unknown, string>();
export const labelOf = (subject: unknown): string | undefined => mapGet(labels, subject);

/** Names that the language itself looks for on any object. */
const PROBED: Record<string, true> = Object.assign(create(null), {
  toJSON: true,
  constructor: true,
  toString: true,
  valueOf: true,
});

const isProbe = (name: string): boolean => name === 'then' || name in PROBED || name[0] === '_';

/** A function that calls the target with this number. */
export function createMethod(target: number, label: string, name: string, member?: string): Method {
  const method: Method =
    member === undefined
      ? (...args) => request(Op.call, target, args, label)
      : (...args) => {
          // The member's name rides behind the arguments, so that they keep their numbers in a refusal.
          args[args.length] = member;
          return request(Op.call, target, args, label);
        };
  defineProperty(method, 'name', { __proto__: null, value: name } as PropertyDescriptor);
  mapSet(labels, method, label);
  return method;
}

/** Builds the objects that stand for a kernel's services. They hold nothing but the means to make calls. */
export function createServices({ services, targets }: Manifest): Record<string, unknown> {
  const numbers = new Map(
    targets.map(({ service, method, builtin }, index) => [builtin ? '' : `${service}.${method ?? '*'}`, index]),
  );
  const all: Record<string, unknown> = create(null);
  for (const { name, callable, members } of services) {
    const numberOf = (method: string): number => numbers.get(`${name}.${method}`) as number;
    const service: Record<string, Method> = callable ? createMethod(numberOf(''), name, name) : create(null);
    for (const member of members ?? []) {
      const value = createMethod(numberOf(member), memberLabel(name, member), member);
      defineProperty(service, member, { value, enumerable: true });
    }
    const anyMember = numberOf('*');
    const missing = members
      ? explainTypo(name, members)
      : cached((key) => createMethod(anyMember, `${name}.${key}`, key, key));
    // As the prototype, the proxy sees only names that are missing, and costs real methods nothing.
    const get = (_: object, key: string | symbol): unknown => {
      if (key === Symbol.toPrimitive) return () => `[service ${name}]`;
      if (callable && (key === 'call' || key === 'apply' || key === 'bind')) return FUNCTION_METHODS[key];
      return typeof key === 'symbol' || isProbe(key) ? undefined : missing(key);
    };
    if (!callable || !members || members.length > 0)
      Object.setPrototypeOf(service, new NativeProxy(create(null), { __proto__: null, get } as ProxyHandler<object>));
    mapSet(labels, service, name);
    all[name] = service;
  }
  return Object.freeze(all);
}

/** A missing member is undefined, as on any object, unless it is plainly a misspelling. */
function explainTypo(service: string, members: string[]): (name: string) => undefined {
  return (name) => {
    if (nearestName(name, members)) throw new TypeError(unknownMember(service, name, members));
  };
}

function cached(make: (name: string) => Method): (name: string) => Method {
  const made: Record<string, Method> = create(null);
  return (name) => (made[name] ??= make(name));
}
