import { isReference } from '../values/reference.ts';
import type { Schema } from './schema.ts';

export type Schemas = Record<string, Schema>;

/** `Object`, `Array`, `Date`, `Map` and so on. Unlike `instanceof`, it holds for values from another realm. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

const withArticle = (noun: string): string => `${/^[aeio]/i.test(noun) ? 'an' : 'a'} ${noun}`;

/** Joins words as in "a, b or c", and cuts a long list short. */
export function list(words: string[], joint: string): string {
  const unique = [...new Set(words)];
  const last = unique.length > 12 ? `${unique.splice(10).length} more` : unique.pop();
  return unique.length > 0 ? `${unique.join(', ')} ${joint} ${last}` : `${last}`;
}

/** The schemas that a value may match, with references followed and unions opened. */
export function optionsOf(schema: Schema, schemas: Schemas): Schema[] {
  if (schema.kind === 'ref') return optionsOf(schemas[schema.name] as Schema, schemas);
  if (schema.kind === 'converted') return optionsOf(schema.from, schemas);
  return schema.kind === 'union' ? schema.options.flatMap((option) => optionsOf(option, schemas)) : [schema];
}

/** What was wanted, in words that follow "must be". */
export function describeSchema(schema: Schema, schemas: Schemas): string {
  return list(optionsOf(schema, schemas).map(describeOption), 'or');
}

function describeOption(schema: Schema): string {
  switch (schema.kind) {
    case 'literal':
      return JSON.stringify(schema.value);
    case 'callback':
      return 'a function';
    case 'live':
      return `${withArticle(schema.name)} that a service gave`;
    case 'builtin':
      return withArticle(schema.name);
    case 'set':
      return 'a Set';
    case 'map':
      return 'a Map';
    case 'tuple': {
      const { required, rest, items } = schema;
      const range = rest ? 'at least ' : required < items.length ? `${required} to ` : '';
      return `an array of ${range}${count(rest ? required : items.length, 'item')}`;
    }
    case 'object': {
      const names = schema.fields.filter((field) => !field.optional).map((field) => field.name);
      return names.length > 0 ? `an object with ${list(names, 'and')}` : 'an object';
    }
    case 'any':
      return 'a value';
    case 'never':
    case 'void':
      return 'left out';
    case 'null':
    case 'undefined':
      return schema.kind;
    default:
      return withArticle(schema.kind);
  }
}

/** What was found, short enough for one line. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return `an array of ${count(value.length, 'item')}`;
  if (typeof value !== 'object' || !value) return String(value);
  return withArticle(isReference(value) ? (value.type ?? 'function') : tagOf(value).replace('Object', 'object'));
}
