import { pack, StandIn } from './pack.ts';
import { isReference, type Reference } from './reference.ts';
import { unpack } from './unpack.ts';

const substitute = (value: object): StandIn | undefined => (isReference(value) ? new StandIn(shown(value)) : undefined);

const shown = ({ kind, fields }: Reference): unknown => fields ?? (kind === 'callback' ? '[function]' : '[stream]');

/** A copy that is only data: each live object becomes its fields, and a function or a stream a word. */
export function withoutReferences<Value>(value: Value): Value {
  return unpack(pack(value, { depth: Infinity, subject: 'The value', substitute })) as Value;
}
