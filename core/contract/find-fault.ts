import { isReference, type Reference } from '../values/reference.ts';
import { describeValue, optionsOf, type Schemas, tagOf } from './describe.ts';
import { nearestName } from './nearest-name.ts';
import type { ObjectSchema, Schema } from './schema.ts';

/** Where a value departs from its schema. It is put into words only if no other option or overload fits. */
export interface Fault {
  path: string;
  schema: Schema;
  value: unknown;
  /** A field of `value` that `schema` does not declare. */
  stray?: string;
}

/** The state of one call's check. */
export interface Walk {
  schemas: Schemas;
  steps: number;
  visits?: Map<Schema, Map<unknown, Visit>>;
  /** The visits that passed or are under way, oldest first. */
  trail?: Visit[];
  /** Chooses among the faults of a union's options, for a check whose outcome is put into words. */
  blame?: typeof blameObject;
}

interface Visit {
  fault?: Fault;
  /** A cycle came back to it and took it to pass. */
  assumed?: boolean;
  withdrawn?: boolean;
}

type Fields = Record<string, unknown>;

/** Remembering costs more than checking a small value again, so it starts at this depth, or this many steps. */
const WORTH_REMEMBERING = 24;

/** Checks a value, which may have cycles and shared references, in polynomial time. */
export function findFault(schema: Schema, value: unknown, walk: Walk, depth: number): Fault | undefined {
  walk.steps++;
  const { kind } = schema;
  let fits: boolean;
  if (kind === 'number') fits = typeof value === 'number';
  else if (kind === 'string') fits = typeof value === 'string';
  else if (kind === 'ref') return findFault(walk.schemas[schema.name] as Schema, value, walk, depth);
  else if (kind === 'literal') fits = value === schema.value;
  else if (kind === 'union') return checkUnion(schema, schema.options, value, walk, depth);
  else if (kind === 'any') return;
  else if (kind === 'converted') return findFault(schema.from, value, walk, depth);
  else if (value === null) fits = kind === 'null';
  else if (typeof value === 'object')
    return (isReference(value) ? checkReference : visit)(schema, value as Reference, walk, depth + 1);
  else fits = typeof value === (kind === 'void' ? 'undefined' : kind);
  return fits ? undefined : { path: '', schema, value };
}

/** Where data is wanted, a live object counts as its fields. */
function checkReference(schema: Schema, value: Reference, walk: Walk, depth: number): Fault | undefined {
  if (value.fields && schema.kind === 'object') return visit(schema, value.fields, walk, depth);
  const fits = schema.kind === value.kind && (schema as { name?: string }).name === value.type;
  return fits ? undefined : { path: '', schema, value };
}

function visit(schema: Schema, value: object, walk: Walk, depth: number): Fault | undefined {
  const earlier = walk.visits?.get(schema)?.get(value);
  if (earlier && !earlier.withdrawn) {
    earlier.assumed = true;
    return earlier.fault;
  }
  const { steps } = walk;
  let entry = depth > WORTH_REMEMBERING ? remember(schema, value, walk) : undefined;
  const fault = checkContents(schema, value, walk, depth);
  if (walk.steps - steps > WORTH_REMEMBERING) entry ??= remember(schema, value, walk);
  if (entry && fault) {
    entry.fault = fault;
    // What passed since may have leant on this one passing.
    if (entry.assumed)
      for (const later of walk.trail?.splice(walk.trail.lastIndexOf(entry)) ?? []) later.withdrawn = !later.fault;
  }
  return fault;
}

function remember(schema: Schema, value: object, walk: Walk): Visit {
  const entry: Visit = {};
  walk.visits ??= new Map();
  walk.visits.set(schema, (walk.visits.get(schema) ?? new Map()).set(value, entry));
  walk.trail ??= [];
  walk.trail.push(entry);
  return entry;
}

const under = (step: string, fault: Fault): Fault => ({ ...fault, path: step + fault.path });

const fieldStep = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? `.${name}` : `[${describeValue(name)}]`);

const own = (value: object, name: string): unknown =>
  Object.hasOwn(value, name) ? (value as Fields)[name] : undefined;

function checkContents(schema: Schema, value: object, walk: Walk, depth: number): Fault | undefined {
  const { kind } = schema;
  if (kind === 'object') {
    if (value.constructor === Object || tagOf(value) === 'Object') return checkFields(schema, value, walk, depth);
    // The type `object`.
    if (!schema.rest && schema.fields.length === 0) return;
  } else if (kind === 'builtin') {
    if (tagOf(value) === schema.name) return;
  } else if (kind === 'map' && tagOf(value) === 'Map') {
    for (const [key, item] of value as Map<unknown, unknown>) {
      let fault = findFault(schema.key, key, walk, depth);
      if (fault) return under('.keys()', fault);
      fault = findFault(schema.value, item, walk, depth);
      if (fault) return under(`.get(${describeValue(key)})`, fault);
    }
    return;
  } else if (kind === 'set' ? tagOf(value) === 'Set' : Array.isArray(value)) {
    const items = kind === 'set' ? [...(value as Set<unknown>)] : (value as unknown[]);
    const { length } = items;
    const isTuple = kind === 'tuple';
    if (isTuple ? length >= schema.required && (schema.rest || length <= schema.items.length) : 'item' in schema) {
      for (let i = 0; i < length; i++) {
        const wanted = isTuple ? (schema.items[i] ?? schema.rest) : (schema as { item: Schema }).item;
        if (isTuple && i >= schema.required && i < schema.items.length && items[i] === undefined) continue;
        const fault = findFault(wanted as Schema, items[i], walk, depth);
        if (fault) return under(`[${i}]`, fault);
      }
      return;
    }
  }
  return { path: '', schema, value };
}

/**
 * An object whose fields are all optional holds options, and one that is ignored gives a wrong answer in silence: so
 * every undeclared field is refused. Any other object may be a whole row with fields to spare, as TypeScript allows,
 * unless a spare one looks like a misspelling of a declared one that is absent.
 */
function checkFields(schema: ObjectSchema, value: object, walk: Walk, depth: number): Fault | undefined {
  const { fields, rest } = schema;
  let fault: Fault | undefined;
  let present = 0;
  let optionals = 0;
  for (const field of fields) {
    const item = own(value, field.name);
    if (field.optional) optionals++;
    if (item !== undefined) present++;
    else if (field.optional) continue;
    fault = findFault(field.schema, item, walk, depth);
    if (!fault) continue;
    fault = under(fieldStep(field.name), fault);
    if (item !== undefined) return fault;
    break;
  }
  const isOptions = optionals > 0 && optionals === fields.length;
  if (!rest && !isOptions && present === fields.length) return fault;
  const keys = Object.keys(value);
  walk.steps += keys.length;
  if (keys.length === present) return fault;
  for (const key of keys) {
    const item = (value as Fields)[key];
    if (fields.some((field) => field.name === key)) continue;
    if (rest) {
      const inner = findFault(rest, item, walk, depth);
      if (inner) return under(fieldStep(key), inner);
    } else if (item !== undefined && (isOptions || nearestName(key, absentFields(schema, value)))) {
      return { path: '', schema, value, stray: key };
    }
  }
  return fault;
}

export function absentFields(schema: ObjectSchema, value: object): string[] {
  return schema.fields.map((field) => field.name).filter((name) => !Object.hasOwn(value, name));
}

function checkUnion(schema: Schema, options: Schema[], value: unknown, walk: Walk, depth: number): Fault | undefined {
  let faults: Fault[] | undefined;
  for (const option of options) {
    const fault = findFault(option, value, walk, depth);
    if (!fault) return;
    if (!fault.path && fault.stray === undefined) continue;
    faults ??= [];
    faults.push(fault);
  }
  if (faults && faults.length < 2) return faults[0];
  return (faults && (walk.blame?.(schema, value as object, walk, depth) ?? faults[0])) ?? { path: '', schema, value };
}

/** Finds the fault against the object that the author meant: by its tag, else by the most fields in common. */
export function blameObject(union: Schema, value: object, walk: Walk, depth: number): Fault | undefined {
  let shapes = optionsOf(union, walk.schemas).filter((option) => option.kind === 'object');
  if (Array.isArray(value)) return;
  for (const { name } of shapes[0]?.fields ?? []) {
    const tags = shapes.map((shape) => shape.fields.find((field) => field.name === name && !field.optional)?.schema);
    if (!tags.every((tag) => tag && optionsOf(tag, walk.schemas).every(({ kind }) => kind === 'literal'))) continue;
    const given = own(value, name);
    shapes = shapes.filter((_, i) => !findFault(tags[i] as Schema, given, walk, depth));
    if (!shapes[0])
      return { path: fieldStep(name), schema: { kind: 'union', options: tags as Schema[] }, value: given };
  }
  const shared = (shape: ObjectSchema): number => shape.fields.length - absentFields(shape, value).length;
  const [meant] = shapes.sort((a, b) => shared(b) - shared(a));
  return meant && (shared(meant) > 0 ? findFault(meant, value, walk, depth) : { path: '', schema: union, value });
}
