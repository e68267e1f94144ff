import type TS from 'typescript';
import type { LiveContract, ObjectSchema } from '../../core/contract.ts';
import { propertyType } from './compiler.ts';
import type { Live } from './crossing-shape.ts';
import { type Comment, isHidden, readComment, toDocs } from './docs.ts';
import type { Extraction } from './extraction.ts';
import { block } from './layout.ts';
import { describeOwner } from './owners.ts';
import { type DataField, isReadable, publicMembers, shapeOf } from './shape.ts';

export interface DescribedLive {
  contract: LiveContract;
  schema: ObjectSchema;
  comment: Comment;
  text: string;
}

export function describeLive(extraction: Extraction, live: Live): DescribedLive {
  const { crossing, printers, schemas } = extraction;
  const { name, index, options, node } = live;
  const symbol = live.instance.getSymbol();
  const type = instanceType(extraction, live);
  const { members, skipped, declarations } = describeOwner(extraction, { name, symbol, type, options, node });
  const listed = new Set(members.map((member) => member.path?.[0] ?? member.name));
  const fields = dataFields(extraction, type).filter(
    (field) =>
      !listed.has(field.symbol.name) &&
      !isHidden(readComment(extraction, field.symbol)) &&
      !crossing.fault(field.type, 'result'),
  );
  const comment = readComment(extraction, symbol);
  const head = name + printers.result.printTypeParameters(crossing.liveParameters(live));
  const printed = fields.map((field) => printers.result.printField(field, 'readonly '));
  return {
    contract: { name, index, docs: toDocs(comment), members, ...(skipped && { skipped }) },
    schema: { kind: 'object', fields: fields.map((field) => schemas.result.buildField(field)) },
    comment,
    text: `interface ${head} ${block([...printed, ...declarations])}`,
  };
}

/** A generic class in its own type parameters if it keeps them, and otherwise with `any` for each. */
function instanceType(extraction: Extraction, live: Live): TS.Type {
  const { target } = live.instance as TS.TypeReference;
  if (!target?.localTypeParameters) return live.instance;
  if (extraction.crossing.liveParameters(live).length > 0) return target;
  return propertyType(extraction, extraction.checker.getTypeOfSymbol(target.symbol), 'prototype') ?? live.instance;
}

/** Those of what its `toJSON()` gives, or else its own. */
function dataFields(extraction: Extraction, type: TS.Type): DataField[] {
  const shape = shapeOf(extraction, type);
  const data = shape.kind === 'as' ? shapeOf(extraction, shape.type) : shape;
  if (data.kind === 'object') return data.fields;
  if (shape.kind !== 'refused' || type.getProperty('toJSON')) return [];
  return publicMembers(extraction, type.getProperties()).filter(({ symbol }) => isReadable(extraction, symbol));
}
