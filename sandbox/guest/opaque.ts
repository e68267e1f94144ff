import { create } from '../../core/values/intrinsics.ts';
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
