/** `pages` is a stream that comes beside a result, for a promise that can also be iterated. */
export type ReferenceKind = 'live' | 'stream' | 'pages' | 'callback';

/** A symbol and not a class, since an embed's page may hold two copies of this code. */
const BRAND = Symbol.for('kernelpad.reference');

/** Stands for something that stays on its own side. Its number means something only within one run. */
export interface Reference {
  kind: ReferenceKind;
  id: number;
  /** For a live object: the name of its class, and its data. */
  type?: string;
  fields?: object;
}

export const reference = (kind: ReferenceKind, id: number, type?: string, fields?: object): Reference =>
  ({ [BRAND]: true, kind, id, type, fields }) as Reference;

export const isReference = (value: object): value is Reference => BRAND in value;
