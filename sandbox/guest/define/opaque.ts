import { apply, create, tagOf } from '../../../core/values.ts';
import { amend } from './amend.ts';

const { construct } = Reflect;
const NativeWeakSet = WeakSet;

const instances = { make: (type: NewableFunction): object => create(type.prototype) };
amend(instances, 'make', { value: (type: NewableFunction): object => construct(NativeWeakSet, [], type) });

/**
 * An instance of a class of the prelude whose state is private. The engine's encoder would copy an ordinary object as
 * `{}`. This one is a `WeakSet` underneath, on which it gives up, so that `pack` decides instead.
 */
export const opaqueInstance = (type: NewableFunction): object => instances.make(type);

/** The base of such a class. `pack` knows it by its tag. */
export class Opaque {
  constructor() {
    // biome-ignore lint/correctness/noConstructorReturn: only this gives a subclass another kind of object
    return opaqueInstance(new.target);
  }
}

export function tagWithName(type: NewableFunction): void {
  amend(type.prototype, Symbol.toStringTag, { value: type.name });
}

const OPAQUE_TYPES = [Promise, WeakMap, WeakSet, WeakRef, FinalizationRegistry];
const OPAQUE_TAG =
  /^\[object (?:Intl\..*|.*Iterator|Iterator \w+|(?:Async)?Generator|Abort(?:Controller|Signal)|Module|Stream|Symbol|SharedArrayBuffer|Text(?:En|De)coder|URLSearchParams)]$/;
const { exec } = RegExp.prototype;

/** Whether this is one of a script's built-ins whose state is not in its fields. */
export function isOpaque(value: object): boolean {
  for (let index = 0; index < OPAQUE_TYPES.length; index++) {
    if (value instanceof (OPAQUE_TYPES[index] as NewableFunction)) return true;
  }
  return apply(exec, OPAQUE_TAG, [tagOf(value)]) !== null;
}
