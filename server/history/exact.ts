import { unpack } from '../../core/values.ts';
import { fromJson, packed, toJson } from '../../sandbox/channel.ts';

/** A value as text that loses nothing, in the form that recordings use. */
export const exactText = (value: unknown): string => JSON.stringify(toJson(packed(value)));

export const exactValue = <Value>(text: string): Value => unpack(fromJson(JSON.parse(text))) as Value;
