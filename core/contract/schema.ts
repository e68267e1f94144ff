/** The shape of a value that crosses between a script and a service. */
export type Schema =
  | { kind: 'any' | 'void' | 'undefined' | 'null' | 'boolean' | 'number' | 'string' | 'bigint' }
  /** With a `reason`, it stands for an optional part that cannot cross. The reason reads as in "it is a function". */
  | { kind: 'never'; reason?: string }
  | { kind: 'literal'; value: string | number | boolean }
  /** `name` is `Date`, `RegExp`, `Error`, `ArrayBuffer`, `DataView` or the name of a typed array. */
  | { kind: 'builtin'; name: string }
  | { kind: 'array' | 'set'; item: Schema }
  | { kind: 'map'; key: Schema; value: Schema }
  | TupleSchema
  | ObjectSchema
  | { kind: 'union'; options: Schema[] }
  /** A named or recursive type, found in the contract's `schemas`. */
  | { kind: 'ref'; name: string }
  // The rest are from version 2.
  /** An instance of the class of this name in the contract's `live`. */
  | { kind: 'live'; name: string }
  /** Only in a result, or in what a callback is given. */
  | { kind: 'stream'; item: Schema }
  | CallbackSchema
  | ConvertedSchema;

/** A function of the script. Only in an argument. */
export interface CallbackSchema {
  kind: 'callback';
  parameters: TupleSchema;
  /** What its promise gives. Absent for a function that returns nothing. */
  returns?: Schema;
}

/** An argument that the host makes from what the script passed. A converted result has the converter's schema alone. */
export interface ConvertedSchema {
  kind: 'converted';
  /** The converter's place in the kernel's `types`, or one of those that need none. */
  by: number | 'Buffer' | 'URL' | 'Blob';
  from: Schema;
}

export interface TupleSchema {
  kind: 'tuple';
  items: Schema[];
  /** How many of `items` must be present. */
  required: number;
  /** The schema of each item after those. */
  rest?: Schema;
}

export interface ObjectSchema {
  kind: 'object';
  /** The public data fields. A class instance crosses as these alone. */
  fields: Field[];
  /** The schema of every other key's value, when the type has an index signature. */
  rest?: Schema;
}

export interface Field {
  name: string;
  schema: Schema;
  optional?: boolean;
}
