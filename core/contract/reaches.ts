import type { MemberContract } from './contract.ts';
import type { Schemas } from './describe.ts';
import type { Schema } from './schema.ts';

function partsOf(schema: Schema, schemas: Schemas): (Schema | undefined)[] {
  switch (schema.kind) {
    case 'ref':
    case 'live':
      return [schemas[schema.name]];
    case 'union':
      return schema.options;
    case 'array':
    case 'set':
      return [schema.item];
    case 'map':
      return [schema.key, schema.value];
    case 'tuple':
      return [...schema.items, schema.rest];
    case 'object':
      return [...schema.fields.map((field) => field.schema), schema.rest];
    default:
      return [];
  }
}

/** Whether a value of one of these schemas may hold a part of one of these kinds. */
export function reaches(roots: Schema[], schemas: Schemas, ...kinds: Schema['kind'][]): boolean {
  const found = new Set(roots);
  for (const schema of found) {
    if (kinds.includes(schema.kind)) return true;
    for (const part of partsOf(schema, schemas)) if (part) found.add(part);
  }
  return false;
}

export const parameterSchemas = ({ signatures }: MemberContract): Schema[] =>
  signatures.flatMap(({ parameters }) => parameters.map(({ schema }) => schema));
