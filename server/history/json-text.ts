import { Buffer } from 'node:buffer';
import { errorData } from '../../core/values.ts';

/** JSON must write a shared part out each time, which can make a small value endless. */
const MOST_REPEATED_PARTS = 2_000_000;

/** Any value that can leave a run, as the nearest thing in JSON. */
export function jsonText(root: unknown): string {
  const parents = new Set<object>();
  const seen = new Set<object>();
  let repeatedParts = 0;

  function plain(value: unknown): unknown {
    if (typeof value === 'bigint' || value instanceof RegExp) return String(value);
    if (typeof value !== 'object' || value === null || value instanceof Date) return value;
    if (parents.has(value)) return '[circular]';
    const isRepeat = seen.has(value);
    if (isRepeat && repeatedParts > MOST_REPEATED_PARTS) return '[repeated]';
    seen.add(value);
    const part = (member: unknown): unknown => {
      if (isRepeat) repeatedParts++;
      return plain(member);
    };
    parents.add(value);
    const shape = shapeOf(value);
    const copy = Array.isArray(shape)
      ? shape.map(part)
      : typeof shape === 'string'
        ? shape
        : Object.fromEntries(Object.entries(shape).map(([key, member]) => [key, part(member)]));
    parents.delete(value);
    return copy;
  }
  return JSON.stringify(plain(root));
}

function shapeOf(value: object): object | string {
  if (value instanceof Error) return errorData(value);
  if (value instanceof ArrayBuffer) return Buffer.from(value).toString('base64');
  if (value instanceof Uint8Array || value instanceof DataView) {
    return Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64');
  }
  if (value instanceof Map && [...value.keys()].every((key) => typeof key === 'string')) {
    return Object.fromEntries(value);
  }
  return Symbol.iterator in value ? [...(value as Iterable<unknown>)] : value;
}
