import type { Node } from '@babel/types';
import type { Contract, Schema } from '../../core/contract.ts';
import { optionsOf } from '../../core/contract.ts';
import type { Choice, ValueType } from '../../tables/answers.ts';
import { annotationOf, docsBefore, enumChoices, find, literalOf, type Scope } from './input-scope.ts';
import { nameOf } from './parse.ts';

export interface Member {
  name: string;
  type: InputType;
  optional: boolean;
  docs?: string | undefined;
}

/** `absent` is `null` or `undefined`, and `service` is a type such as `Services['orders']`. */
export type InputType = ValueType | { kind: 'object'; members: Member[] } | { kind: 'absent' } | { kind: 'service' };

const JSON_TYPE: InputType = { kind: 'json' };

/** Past this nesting a type is entered as JSON. It also ends a recursive one. */
const DEEPEST = 6;

const PLAIN: Partial<Record<Node['type'] | Schema['kind'], InputType>> = {
  TSStringKeyword: { kind: 'text' },
  TSNumberKeyword: { kind: 'number' },
  TSBooleanKeyword: { kind: 'boolean' },
  TSBigIntKeyword: { kind: 'bigint' },
  TSAnyKeyword: { kind: 'any' },
  TSUnknownKeyword: { kind: 'any' },
  TSNullKeyword: { kind: 'absent' },
  TSUndefinedKeyword: { kind: 'absent' },
  string: { kind: 'text' },
  number: { kind: 'number' },
  boolean: { kind: 'boolean' },
  bigint: { kind: 'bigint' },
  null: { kind: 'absent' },
  undefined: { kind: 'absent' },
};

/** What a written type asks of a person. Names are looked up in the script's files, then in the contract. */
export function typeOf(node: Node | undefined, scope: Scope, depth = 0): InputType {
  if (!node) return { kind: 'any' };
  if (depth > DEEPEST) return JSON_TYPE;
  const inner = (child: Node | undefined): InputType => typeOf(child, scope, depth + 1);
  switch (node.type) {
    case 'TSLiteralType':
      return choiceOf([literalOf(node.literal, scope)]);
    case 'TSUnionType':
      return union(node.types.map(inner));
    case 'TSArrayType':
      return listOf(inner(node.elementType));
    case 'TSParenthesizedType':
    case 'TSTypeAliasDeclaration':
      return typeOf(node.typeAnnotation, scope, depth);
    case 'TSTypeOperator':
      return node.operator === 'readonly' ? inner(node.typeAnnotation) : { kind: 'text' };
    case 'TSTypeLiteral':
      return objectOf(node.members, scope, depth);
    case 'TSInterfaceDeclaration':
      return node.extends?.length ? JSON_TYPE : objectOf(node.body.body, scope, depth);
    case 'TSEnumDeclaration': {
      const choices = enumChoices(node, scope);
      return choices ? { kind: 'choice', choices } : { kind: 'number' };
    }
    case 'TSTypeQuery':
      return typeOfValue(literalOf(node.exprName, scope), true);
    case 'TSIndexedAccessType': {
      const { objectType, indexType } = node;
      if (objectType.type === 'TSTypeReference' && nameOf(objectType.typeName) === 'Services')
        return { kind: 'service' };
      const whole = inner(objectType);
      const key = indexType.type === 'TSLiteralType' ? nameOf(indexType.literal) : undefined;
      if (whole.kind === 'list') return whole.item;
      return (whole.kind === 'object' && whole.members.find(({ name }) => name === key)?.type) || JSON_TYPE;
    }
    case 'TSTypeReference': {
      const name = nameOf(node.typeName.type === 'TSQualifiedName' ? node.typeName.right : node.typeName);
      const declared = find(name, scope, 'type');
      if (declared) return typeOf(declared.node, declared.scope, depth + 1);
      if (name === 'Date') return { kind: 'date' };
      if (name === 'Array' || name === 'ReadonlyArray') return listOf(inner(node.typeParameters?.params[0]));
      const { schemas } = scope.contract;
      return Object.hasOwn(schemas, name) ? fromSchema({ kind: 'ref', name }, schemas, depth) : JSON_TYPE;
    }
    default:
      return PLAIN[node.type] ?? JSON_TYPE;
  }
}

/** The type of a default. With `exact`, a list's items are the only ones allowed, as with `as const`. */
export function typeOfValue(value: unknown, exact = false): InputType {
  if (value === undefined || value === null) return { kind: 'any' };
  if (value instanceof Date) return { kind: 'date' };
  if (Array.isArray(value)) return listOf(exact ? choiceOf(value) : union(value.map((item) => typeOfValue(item))));
  if (typeof value !== 'object') return PLAIN[typeof value as Schema['kind']] ?? JSON_TYPE;
  const members = Object.entries(value).map(([name, item]) => ({ name, type: typeOfValue(item), optional: false }));
  return { kind: 'object', members };
}

function choiceOf(values: unknown[]): InputType {
  if (values.some((value) => value === undefined || typeof value === 'object')) return JSON_TYPE;
  return {
    kind: 'choice',
    choices: values.map((value) => ({ label: String(value), value: value as Choice['value'] })),
  };
}

function union(all: InputType[]): InputType {
  const types = all.filter(({ kind }) => kind !== 'absent');
  const [first = { kind: 'text' }, second] = types;
  if (!second) return first;
  if (types.every((type) => type.kind === 'choice')) {
    return { kind: 'choice', choices: types.flatMap(({ choices }) => choices) };
  }
  if (types.some(({ kind }) => kind === 'object' || kind === 'list' || kind === 'json')) return JSON_TYPE;
  if (types.every(({ kind }) => kind === first.kind)) return first;
  return types.some(({ kind }) => kind === 'date') ? { kind: 'date' } : { kind: 'any' };
}

function listOf(item: InputType): InputType {
  const { kind } = item;
  const nested = kind === 'object' || kind === 'list' || kind === 'json' || kind === 'absent' || kind === 'service';
  return nested ? JSON_TYPE : { kind: 'list', item };
}

function objectOf(nodes: Node[], scope: Scope, depth: number): InputType {
  if (!nodes.every((node) => node.type === 'TSPropertySignature')) return JSON_TYPE;
  const members = nodes.map((node) => ({
    name: nameOf(node.key),
    type: typeOf(annotationOf(node), scope, depth + 1),
    optional: node.optional === true,
    docs: docsBefore(node, scope),
  }));
  return { kind: 'object', members };
}

function fromSchema(whole: Schema, schemas: Contract['schemas'], depth: number): InputType {
  if (depth > DEEPEST) return JSON_TYPE;
  const inner = (schema: Schema): InputType => fromSchema(schema, schemas, depth + 2);
  const types = optionsOf(whole, schemas).map((schema): InputType => {
    if (schema.kind === 'literal') return choiceOf([schema.value]);
    if (schema.kind === 'builtin' && schema.name === 'Date') return { kind: 'date' };
    if (schema.kind === 'array') return listOf(inner(schema.item));
    if (schema.kind !== 'object' || schema.rest) return PLAIN[schema.kind] ?? JSON_TYPE;
    const members = schema.fields.map(({ name, schema, optional = false }) => ({
      name,
      type: inner(schema),
      optional,
    }));
    return { kind: 'object', members };
  });
  return union(types);
}
