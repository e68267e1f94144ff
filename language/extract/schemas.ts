import type TS from 'typescript';
import type { Field, ObjectSchema, Schema, TupleSchema } from '../../core/contract.ts';
import type { Compiler } from './compiler.ts';
import type { Crossing } from './crossing.ts';
import { type CrossingShape, type Direction, opposite } from './crossing-shape.ts';
import { writtenName } from './names.ts';
import type { PendingNames } from './pending-names.ts';
import { type DataField, isEndless } from './shape.ts';
import type { ParameterType } from './signatures.ts';

const ANY: Schema = { kind: 'any' };
const TEXT: Schema = { kind: 'string' };
const BYTES: Schema = { kind: 'builtin', name: 'Uint8Array' };
const PLATFORM_ARGUMENTS = { Buffer: BYTES, URL: TEXT, Blob: union([BYTES, TEXT]) };

/** Turns the types that cross in one direction into schemas, and collects the named and recursive ones. */
export class SchemaBuilder {
  /** Whether a schema that it built is one that version 1 lacks. */
  needsVersion2 = false;
  /** How often it has met a type that the compiler could not find. */
  unresolved = 0;
  /** Once the contract is large, a field that is a union of primitives becomes `any`. Nothing checks a result. */
  omitsChoices = false;
  readonly #compiler: Compiler;
  readonly #crossing: Crossing;
  readonly #direction: Direction;
  readonly #pending: PendingNames<undefined>;
  readonly #builders: Record<Direction, SchemaBuilder>;
  readonly #names = new Map<TS.Type, string>();
  readonly #targets = new Map<string, Schema>();
  readonly #enclosing: TS.Type[] = [];

  constructor(
    crossing: Crossing,
    direction: Direction,
    pending: PendingNames<undefined>,
    builders: Record<Direction, SchemaBuilder>,
  ) {
    this.#compiler = crossing.compiler;
    this.#crossing = crossing;
    this.#direction = direction;
    this.#pending = pending;
    this.#builders = builders;
  }

  build(type: TS.Type, optional = false): Schema {
    if (optional) {
      this.#note(this.#crossing.shape(type, this.#direction));
      return this.#union(this.#crossing.present(type, this.#direction));
    }
    if (this.#names.has(type) || this.#enclosing.includes(type)) return { kind: 'ref', name: this.#name(type) };
    if (isEndless(type, this.#enclosing)) return ANY;
    // The checker stands in an `any` of its own for a name that it cannot find.
    const isAny = type.flags & this.#compiler.ts.TypeFlags.Any;
    if (isAny && (type as { intrinsicName?: string }).intrinsicName !== 'any') this.unresolved++;
    const shape = this.#crossing.shape(type, this.#direction);
    this.#note(shape);
    if ((shape.kind === 'object' || shape.kind === 'union') && writtenName(this.#compiler, type)) this.#name(type);
    this.#enclosing.push(type);
    const schema = this.#fromShape(shape, type);
    this.#enclosing.pop();
    // A long schema gets a name, so that it is built and stored only once.
    const mayBeNamed = schema.kind === 'object' || schema.kind === 'union';
    if (mayBeNamed && JSON.stringify(schema).length > (this.#pending.isLarge ? 150 : 2000)) this.#name(type);
    const name = this.#names.get(type);
    if (name === undefined) return schema;
    // Two `toJSON()` methods that return each other describe no value.
    const target = schema.kind === 'ref' && schema.name === name ? ANY : schema;
    this.#targets.set(name, target);
    this.#pending.define(name, JSON.stringify(target));
    return { kind: 'ref', name };
  }

  buildField({ symbol, type, optional, leftOut }: DataField): Field {
    if (leftOut) return { name: symbol.name, schema: { kind: 'never', reason: leftOut }, optional: true };
    const isUnread =
      this.omitsChoices &&
      this.#pending.isLarge &&
      type.isUnion() &&
      type.types.every((option) => this.#isScalar(option));
    return { name: symbol.name, schema: isUnread ? ANY : this.build(type, optional), ...(optional && { optional }) };
  }

  buildParameter({ type, optional, rest, leftOut }: ParameterType): Schema {
    if (!leftOut) return this.build(type, optional);
    const never: Schema = { kind: 'never', reason: leftOut };
    return rest ? { kind: 'array', item: never } : never;
  }

  #isScalar(type: TS.Type): boolean {
    const shape = this.#crossing.shape(type, this.#direction);
    return shape.kind === 'as' && !('isConverted' in shape)
      ? this.#isScalar(shape.type)
      : ['primitive', 'literal'].includes(shape.kind);
  }

  #note(shape: CrossingShape): void {
    const isNew =
      ['live', 'stream', 'callback', 'converted', 'platform'].includes(shape.kind) || 'isConverted' in shape;
    this.needsVersion2 ||= isNew || (this.#direction === 'result' && 'isPartial' in shape);
  }

  #name(type: TS.Type): string {
    const written = writtenName(this.#compiler, type) ?? 'Nested';
    const name = this.#names.get(type) ?? this.#pending.reserve(type, this.#direction, written, undefined);
    this.#names.set(type, name);
    return name;
  }

  #union(types: readonly TS.Type[]): Schema {
    return union(types.map((type) => this.build(type)));
  }

  #fromShape(shape: CrossingShape, type: TS.Type): Schema {
    switch (shape.kind) {
      case 'primitive':
        return { kind: shape.name };
      case 'literal':
        return { kind: 'literal', value: shape.value };
      case 'builtin':
        return { kind: 'builtin', name: shape.name };
      case 'array':
      case 'set':
        return { kind: shape.kind, item: this.build(shape.item) };
      case 'map':
        return { kind: 'map', key: this.build(shape.key), value: this.build(shape.value) };
      case 'tuple':
        return this.#tuple(shape.items, shape.target);
      case 'union':
        return this.#union(shape.options);
      case 'object':
        return this.#object(shape, type);
      case 'as':
        return this.build(shape.type);
      case 'generic':
        return shape.constraint ? this.#constraint(shape.constraint) : ANY;
      case 'refused':
        return { kind: 'never' };
      case 'live':
        return union(shape.uses.map(({ live }) => ({ kind: 'live', name: live.name })));
      case 'stream':
        return { kind: 'stream', item: this.build(shape.item) };
      case 'callback': {
        const parameters = this.#builders[opposite(this.#direction)].#parameterTuple(shape.parameters);
        return { kind: 'callback', parameters, ...(shape.returns && { returns: this.#union(shape.returns) }) };
      }
      case 'converted':
        return { kind: 'converted', by: shape.by, from: this.#union(shape.from) };
      case 'platform':
        return { kind: 'converted', by: shape.by, from: PLATFORM_ARGUMENTS[shape.by] };
    }
  }

  #parameterTuple(parameters: readonly ParameterType[]): TupleSchema {
    const given = parameters.slice(0, parameters.findLastIndex(({ leftOut }) => !leftOut) + 1);
    const items = given.filter(({ rest }) => !rest).map((parameter) => this.buildParameter(parameter));
    const required = given.findLastIndex(({ optional, rest }) => !optional && !rest) + 1;
    const last = given.at(-1);
    if (!last?.rest) return { kind: 'tuple', items, required };
    const list = this.buildParameter(last);
    if (list.kind !== 'tuple') return { kind: 'tuple', items, required, rest: list.kind === 'array' ? list.item : ANY };
    return {
      ...list,
      items: [...items, ...list.items],
      required: list.required ? items.length + list.required : required,
    };
  }

  #object({ fields, indexes }: Extract<CrossingShape, { kind: 'object' }>, type: TS.Type): Schema {
    const { ts, checker } = this.#compiler;
    // `{}` takes strings and numbers too, unlike `object`.
    const isEmpty = fields.length + indexes.length === 0 && !(type.flags & ts.TypeFlags.NonPrimitive);
    if (isEmpty && !type.isClass() && checker.getPropertiesOfType(type).length === 0) return ANY;
    const schema: ObjectSchema = {
      kind: 'object',
      fields: fields.map((field) => this.buildField(field)),
    };
    if (indexes.length > 0) schema.rest = union(indexes.map((index) => this.build(index.type)));
    return schema;
  }

  /** What fills `T extends { id: number }` has fields of its own. */
  #constraint(constraint: TS.Type): Schema {
    const shape = this.#crossing.shape(constraint, this.#direction);
    const schema = this.build(constraint);
    const target = schema.kind === 'ref' ? this.#targets.get(schema.name) : schema;
    const isOpen = target?.kind === 'object' && target.fields.length > 0 && !constraint.isClass();
    return isOpen && shape.kind === 'object' ? { rest: ANY, ...target } : schema;
  }

  #tuple(types: readonly TS.Type[], { elementFlags, fixedLength, minLength }: TS.TupleType): TupleSchema {
    const { ElementFlags } = this.#compiler.ts;
    const schemas = types.map((item, i) =>
      elementFlags[i] === ElementFlags.Variadic ? ANY : this.build(item, elementFlags[i] === ElementFlags.Optional),
    );
    const spread = elementFlags.filter((flags) => flags === ElementFlags.Variadic).length;
    const tuple: TupleSchema = { kind: 'tuple', items: schemas.slice(0, fixedLength), required: minLength - spread };
    if (schemas.length > fixedLength) tuple.rest = union(schemas.slice(fixedLength));
    return tuple;
  }
}

function union(options: Schema[]): Schema {
  const flat = options.flatMap((option) => (option.kind === 'union' ? option.options : option));
  const unique = [...new Map(flat.map((option) => [JSON.stringify(option), option])).values()];
  return unique.length === 1 ? (unique[0] as Schema) : { kind: 'union', options: unique };
}
