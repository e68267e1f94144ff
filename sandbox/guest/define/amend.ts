import { defineProperty } from '../../../core/values.ts';

/** How to take back each change to a script's built-ins since version 1 recordings, whose replays must not see them. */
const originals: [owner: object, key: PropertyKey, descriptor: PropertyDescriptor | undefined][] = [];

/** Defines or replaces a member of a built-in, for every run but the replay of a version 1 recording. */
export function amend(owner: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  originals.push([owner, key, Object.getOwnPropertyDescriptor(owner, key)]);
  defineProperty(owner, key, { configurable: true, ...('value' in descriptor && { writable: true }), ...descriptor });
}

export function undoAmendments(): void {
  for (const [owner, key, descriptor] of originals) {
    if (descriptor) defineProperty(owner, key, descriptor);
    else Reflect.deleteProperty(owner, key);
  }
}

/** Gives a method the name and the length of the one that it stands for. */
export function named<Method extends object>(method: Method, name: string, length: number): Method {
  return Object.defineProperties(method, { name: { value: name }, length: { value: length } });
}
