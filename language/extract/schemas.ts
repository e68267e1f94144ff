import type TS from 'typescript';
import type { Field, ObjectSchema, Schema, TupleSchema } from '../../core/contract.ts';
import type { Compiler } from './compiler.ts';
import { unusedName, writtenName } from './names.ts';
import { isEndless, type Shape, shapeOf, withoutUndefined } from './shape.ts';

const ANY: Schema = { kind: 'any' };

/** Turns types into schemas, and collects the named and recursive ones. */
export class SchemaBuilder {
  readonly #compiler: Compiler;
  readonly #names = new Map<TS.Type, string>();
  readonly #targets = new Map<string, Schema>();
  readonly #enclosing: TS.Type[] = [];

  constructor(compiler: Compiler) {
    this.#compiler = compiler;
  }

  get schemas(): Record<string, Schema> {
    return Object.fromEntries(this.#targets);
  }

  build(type: TS.Type, optional = false): Schema {
    if (optional) return union(withoutUndefined(this.#compiler, type).map((option) => this.build(option)));
    if (this.#names.has(type) || this.#enclosing.includes(type)) return { kind: 'ref', name: this.#name(type) };
    if (isEndless(type, this.#enclosing)) return ANY;
    const shape = shapeOf(this.#compiler, type);
    if ((shape.kind === 'object' || shape.kind === 'union') && writtenName(this.#compiler, type)) this.#name(type);
    this.#enclosing.push(type);
    const schema = this.#fromShape(shape, type);
    this.#enclosing.pop();
    const name = this.#names.get(type);
    if (name === undefined) return schema;
    // Two `toJSON()` methods that return each other describe no value.
    this.#targets.set(name, schema.kind === 'ref' && schema.name === name ? ANY : schema);
    return { kind: 'ref', name };
  }

  #name(type: TS.Type): string {
    let name = this.#names.get(type);
    if (name === undefined) {
      name = unusedName(writtenName(this.#compiler, type) ?? 'Nested', (taken) => this.#targets.has(taken));
      this.#names.set(type, name);
      this.#targets.set(name, ANY);
    }
    return name;
  }

  #fromShape(shape: Shape, type: TS.Type): Schema {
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
        return union(shape.options.map((option) => this.build(option)));
      case 'object':
        return this.#object(shape, type);
      case 'as':
        return this.build(shape.type);
      case 'generic':
        return shape.constraint ? this.#constraint(shape.constraint) : ANY;
      case 'refused':
        return { kind: 'never' };
    }
  }

  #object({ fields, indexes }: Extract<Shape, { kind: 'object' }>, type: TS.Type): Schema {
    const { ts, checker } = this.#compiler;
    // `{}` takes strings and numbers too, unlike `object`.
    const isEmpty = fields.length + indexes.length === 0 && !(type.flags & ts.TypeFlags.NonPrimitive);
    if (isEmpty && !type.isClass() && checker.getPropertiesOfType(type).length === 0) return ANY;
    const schema: ObjectSchema = {
      kind: 'object',
      fields: fields.map(
        ({ symbol, type: field, optional }): Field => ({
          name: symbol.name,
          schema: this.build(field, optional),
          ...(optional && { optional }),
        }),
      ),
    };
    if (indexes.length > 0) schema.rest = union(indexes.map((index) => this.build(index.type)));
    return schema;
  }

  /** What fills `T extends { id: number }` has fields of its own. */
  #constraint(constraint: TS.Type): Schema {
    const shape = shapeOf(this.#compiler, constraint);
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
