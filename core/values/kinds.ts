import { apply, create } from './intrinsics.ts';

type Method = (this: unknown) => unknown;
type Kind = { tag: string; type: new (...args: never[]) => unknown; read: Method };

function kind(type: { name: string; prototype: object }, member: string): Kind {
  const { get, value } = Object.getOwnPropertyDescriptor(type.prototype, member) as PropertyDescriptor;
  return { tag: `[object ${type.name}]`, type: type as Kind['type'], read: get ?? value };
}

const BOXES = [Number, String, Boolean, BigInt].map((type) => kind(type, 'valueOf'));

/** Each with a member that throws on any object but a real one. */
const KINDS = [
  kind(Date, 'getTime'),
  kind(Map, 'size'),
  kind(Set, 'size'),
  kind(RegExp, 'source'),
  kind(ArrayBuffer, 'byteLength'),
  ...BOXES,
];

const UNBOX: Record<string, Method | undefined> = create(null);
for (const { tag, read } of BOXES) UNBOX[tag] = read;

/** The tag of the built-in that an object really is, if it is one that can cross. `Symbol.toStringTag` can say anything. */
export function builtinTag(value: object, claimed: string): string | undefined {
  if (claimed === '[object Object]') return undefined;
  for (let index = 0; index < KINDS.length; index++) {
    const { tag, type, read } = KINDS[index] as Kind;
    if (tag !== claimed && !(value instanceof type)) continue;
    try {
      apply(read, value, []);
      return tag;
    } catch {
      // It only looks like one.
    }
  }
  return undefined;
}

/** The primitive inside an object such as `new Number(1)`, given its `builtinTag`. */
export function unbox(value: object, tag: string | undefined): unknown {
  const read = tag && UNBOX[tag];
  return read ? apply(read, value, []) : undefined;
}
