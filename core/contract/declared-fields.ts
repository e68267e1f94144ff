import type { Path } from '../values/packed.ts';
import type { ObjectSchema, Schema } from './schema.ts';

type Schemas = Record<string, Schema>;

/** The fields that a contract declares for the class instance at a path inside a result, if it declares any type. */
export function declaredFields(
  instance: object,
  path: Path,
  results: Schema[],
  schemas: Schemas,
): string[] | undefined {
  const objects = schemasAt(path, results, schemas).filter((schema) => schema.kind === 'object');
  const fitting = objects.length > 1 ? objects.filter((schema) => fits(instance, schema)) : objects;
  if (fitting.length === 0) return undefined;
  // Of the types of a union that fit, the most specific one.
  const best = fitting.reduce((one, other) => (required(other) > required(one) ? other : one));
  return best.fields.flatMap(({ name, schema }) => (name in instance && schema.kind !== 'never' ? name : []));
}

/** The schemas that the part at a path inside a result may have. */
export function schemasAt(path: Path, results: Schema[], schemas: Schemas): Schema[] {
  let candidates = flatten(results, schemas);
  for (const step of path) {
    // A live object's fields are those of its own class, wherever it stands.
    const next =
      typeof step === 'object'
        ? [schemas[step.type as string] as Schema]
        : candidates.flatMap((one) => enter(one, step));
    candidates = flatten(next, schemas);
  }
  return candidates;
}

const required = (schema: ObjectSchema): number => schema.fields.filter((field) => !field.optional).length;

function fits(instance: object, { fields }: ObjectSchema): boolean {
  return fields.every(({ name, schema, optional }) =>
    name in instance
      ? schema.kind !== 'literal' || (instance as Record<string, unknown>)[name] === schema.value
      : optional,
  );
}

function flatten(list: Schema[], schemas: Schemas): Schema[] {
  const found = new Set(list);
  for (const schema of found) {
    if (schema.kind === 'ref') found.add(schemas[schema.name] as Schema);
    if (schema.kind === 'union') for (const option of schema.options) found.add(option);
  }
  return [...found].filter(({ kind }) => kind !== 'ref' && kind !== 'union');
}

function enter(schema: Schema, step: string | number): Schema | never[] {
  switch (schema.kind) {
    case 'array':
    case 'set':
      return schema.item;
    case 'tuple':
      return schema.items[step as number] ?? schema.rest ?? [];
    case 'map':
      return step === 'key' || step === 'value' ? schema[step] : schema;
    case 'object':
      return schema.fields.find((field) => field.name === step)?.schema ?? schema.rest ?? [];
    case 'never':
      return schema;
    default:
      return [];
  }
}
