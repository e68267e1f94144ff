import { createError, tagOf } from '../../../core/values.ts';
import { native } from '../bridge/bridge.ts';

const MOST_BYTES = 65_536;

let draws = 0;

export function getRandomValues(array: unknown): unknown {
  if (!ArrayBuffer.isView(array) || !/int\d/i.test(tagOf(array)))
    throw createError('TypeMismatchError', 'crypto.getRandomValues needs whole numbers to fill, such as a Uint8Array');
  const { buffer, byteOffset, byteLength } = array;
  if (byteLength > MOST_BYTES)
    throw createError('QuotaExceededError', `crypto.getRandomValues fills at most ${MOST_BYTES} bytes at once`);
  // The count makes each request a different one for the journal.
  new Uint8Array(buffer, byteOffset, byteLength).set(native<Uint8Array>('randomBytes', byteLength, ++draws));
  return array;
}
