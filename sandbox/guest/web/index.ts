import { createError, pack, unpack } from '../../../core/values.ts';
import { native } from '../bridge/bridge.ts';
import { TextDecoder, TextEncoder } from './encoding.ts';
import { URL, URLSearchParams } from './url.ts';

let uuids = 0;

function structuredClone(value: unknown): unknown {
  try {
    return unpack(pack(value, { depth: Infinity, subject: 'The value', ignoresToJson: true }));
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw createError(
      'DataCloneError',
      `structuredClone: ${error.message.replace('pass into or out of a script', 'be copied')}`,
    );
  }
}

export const webGlobals = {
  structuredClone,
  URL,
  URLSearchParams,
  TextEncoder,
  TextDecoder,
  atob: (text: unknown): string => native('atob', `${text}`),
  btoa: (text: unknown): string => native('btoa', `${text}`),
  // The count makes each request a different one for the journal.
  crypto: { randomUUID: (): string => native('randomUUID', ++uuids) },
};
