import type { Schemas } from '../contract/describe.ts';
import { findFault } from '../contract/find-fault.ts';
import type { CallbackSchema, ConvertedSchema, Schema } from '../contract/schema.ts';
import { CallRefused } from '../kernel/session.ts';
import type { KernelType } from '../kernel/types.ts';
import { errorData } from '../values/error-data.ts';
import { setOwn } from '../values/intrinsics.ts';
import { withoutReferences } from '../values/plain.ts';
import { isReference, type Reference } from '../values/reference.ts';

export const ANY: Schema = { kind: 'any' };

export interface Adoption {
  /** Starts a refusal, as in `orders.save`. */
  label: string;
  schemas: Schemas;
  types: readonly KernelType[];
  instanceOf(live: Reference): object;
  standInFor(callback: Reference, schema: CallbackSchema): unknown;
}

type Bytes = Uint8Array<ArrayBuffer>;

const BUILT_IN_CONVERTERS: Record<Exclude<ConvertedSchema['by'], number>, (value: never) => unknown> = {
  // A page has no `Buffer`, and code that runs there takes the bytes as they are.
  Buffer: (bytes: Bytes) => (globalThis as { Buffer?: { from(bytes: Bytes): unknown } }).Buffer?.from(bytes) ?? bytes,
  URL: (text: string) => new URL(text),
  Blob: (content: Bytes | string) => new Blob([content]),
};

/**
 * Makes a script's value, which fits `schema`, into what a service expects: references become the objects and
 * functions that they stand for, and converters are applied. It copies what it looks into.
 */
export function adopt(root: unknown, rootSchema: Schema, adoption: Adoption): unknown {
  const { label, schemas } = adoption;
  const copies = new Map<Schema, Map<object, unknown>>();

  function optionsOf(schema: Schema): Schema[] {
    if (schema.kind === 'ref') return optionsOf(schemas[schema.name] as Schema);
    return schema.kind === 'union' ? schema.options.flatMap(optionsOf) : [schema];
  }

  /** A value that the parameter takes as it is, such as text for `string | Decimal`, is not converted. */
  function choose(options: Schema[], value: unknown): Schema {
    if (options.length === 1) return options[0] as Schema;
    const fitting = options.filter((option) => !findFault(option, value, { schemas, steps: 0 }, 0));
    return fitting.find(({ kind }) => kind !== 'converted') ?? fitting[0] ?? ANY;
  }

  function visit(value: unknown, declared: Schema): unknown {
    const options = optionsOf(declared);
    const isObject = typeof value === 'object' && value !== null;
    if (isObject && isReference(value)) return resolve(value, options, declared);
    const schema = choose(options, value);
    if (schema.kind === 'converted') return convert(visit(value, schema.from), schema, adoption);
    if (!isObject) return value;
    const known = copies.get(schema) ?? new Map<object, unknown>();
    copies.set(schema, known);
    return known.get(value) ?? copy(value, schema, (made) => known.set(value, made));
  }

  function resolve(given: Reference, options: Schema[], declared: Schema): unknown {
    if (given.kind === 'live') {
      const isWanted = options.some((one) => one.kind === 'any' || (one.kind === 'live' && one.name === given.type));
      return isWanted ? adoption.instanceOf(given) : visit(withoutReferences(given), declared);
    }
    const schema = options.find((one) => one.kind === 'callback');
    if (given.kind === 'callback' && schema) return adoption.standInFor(given, schema);
    throw new CallRefused(`${label}: a function can be passed only where its declaration asks for one.`);
  }

  function copy(value: object, schema: Schema, remember: (made: object) => void): object {
    const remembered = <Made extends object>(made: Made): Made => {
      remember(made);
      return made;
    };
    if (Array.isArray(value)) {
      const items = remembered<unknown[]>([]);
      const itemAt = (index: number): Schema | undefined =>
        schema.kind === 'tuple' ? (schema.items[index] ?? schema.rest) : 'item' in schema ? schema.item : undefined;
      for (const [index, item] of value.entries()) items.push(visit(item, itemAt(index) ?? ANY));
      return items;
    }
    if (value instanceof Set) {
      const set = remembered(new Set());
      for (const item of value) set.add(visit(item, 'item' in schema ? schema.item : ANY));
      return set;
    }
    if (value instanceof Map) {
      const map = remembered(new Map());
      const [keys, values] = schema.kind === 'map' ? [schema.key, schema.value] : [ANY, ANY];
      for (const [key, item] of value) map.set(visit(key, keys), visit(item, values));
      return map;
    }
    if (Object.getPrototypeOf(value) !== Object.prototype) return value;
    const fields = remembered<Record<string, unknown>>({});
    const fieldOf = (name: string): Schema | undefined =>
      schema.kind === 'object'
        ? (schema.fields.find((field) => field.name === name)?.schema ?? schema.rest)
        : undefined;
    for (const [name, item] of Object.entries(value))
      setOwn(fields, name, item === undefined ? item : visit(item, fieldOf(name) ?? ANY));
    return fields;
  }

  return root === undefined ? root : visit(root, rootSchema);
}

function convert(value: unknown, { by }: ConvertedSchema, { label, types }: Adoption): unknown {
  const type = typeof by === 'number' ? types[by] : undefined;
  const converter = type?.kind === 'convert' ? type.converter : undefined;
  const fromScript = typeof by === 'number' ? converter?.fromScript?.bind(converter) : BUILT_IN_CONVERTERS[by];
  if (!fromScript) throw new Error(`${label}: the contract names a converter that the kernel lacks. Build it again`);
  try {
    return fromScript(value as never);
  } catch (error) {
    const name = (type?.target as { name?: string } | undefined)?.name ?? by;
    throw new CallRefused(`${label}: an argument cannot be made into a ${name}. ${errorData(error).message}`);
  }
}
