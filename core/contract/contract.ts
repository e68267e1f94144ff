import type { Schema } from './schema.ts';

/** JSON that describes a kernel's services. Types, help, argument checks and the callable members all come from it. */
export interface Contract {
  /** 1 for a contract that needs nothing that version 2 added, so that older releases can read it. */
  version: 1 | 2;
  /** Whether scripts see the services as globals. */
  globals: boolean;
  /**
   * Ambient `.d.ts` text that stands alone. It declares the module `'kernel'`, the global interface `Services`,
   * the types that services mention and, when `globals` is set, each service as a global.
   */
  declarations: string;
  services: ServiceContract[];
  /** The named types that signatures mention, for help. */
  types: TypeContract[];
  /** The targets of `ref` schemas. */
  schemas: Record<string, Schema>;
  /** From version 2: the classes that the kernel lists as `live`. */
  live?: LiveContract[];
  /** From version 2: the npm packages that scripts may import. */
  libraries?: LibraryContract[];
  /** The kernel may have a `loadModule`. */
  loadsModules?: true;
}

/** In JSON it has all its parts. In a page it has `fetchPart` instead, so that they download only when used. */
export interface LibraryContract extends Partial<LibraryParts> {
  name: string;
  version: string;
  /** Of its sources. A recording has this in place of its code. */
  digest: string;
  description: string;
  fetchPart?(part: keyof LibraryParts): Promise<unknown>;
}

export interface LibraryParts {
  /** The names that `import { … }` can take from it. */
  exports: string[];
  /** ES modules, by specifier. */
  code: Record<string, string>;
  types: LibraryTypes;
  docs: LibraryExport[];
}

export interface LibraryTypes {
  /** For each specifier that scripts may import, the file that declares it, if any does. */
  modules: Record<string, string | null>;
  /** With the file that each of its imports leads to. */
  files: Record<string, { text: string; imports: Record<string, string> }>;
}

export interface LibraryExport {
  /** Such as `addDays`, `Decimal.sum` or `Decimal.prototype.plus`. */
  name: string;
  signatures: Signature[];
}

/** Its data fields are described in the contract's `schemas`, under its name. */
export interface LiveContract extends ServiceContract {
  /** Its place in the kernel's `types`. */
  index: number;
}

export interface ServiceContract {
  name: string;
  docs: Docs;
  /** A service that is itself a function has one member, whose name is the empty string. */
  members: MemberContract[];
  /** The methods that were left out. `reason` follows "is not available: ", and is written for a script's author. */
  skipped?: { name: string; reason: string }[];
  /** From version 2: the service is a constant, with no members, and this is the text of its type. */
  constant?: string;
}

/** What a call changes: nothing, only what the run's scope rolls back, or something that cannot be undone. */
export type Effect = 'readonly' | 'transactional' | 'irreversible';

/** `sync` and `blocking` give the script a plain value, `async` a promise. */
export type CallMode = 'sync' | 'async' | 'blocking';

export interface MemberContract {
  /** For a nested member, its path with dots. */
  name: string;
  /** From version 2, for a nested member: the names that lead to it. */
  path?: string[];
  /** From version 2: a getter or a field. It has one signature, with no parameters and a `text` such as `: string`. */
  property?: true;
  /** From version 2: its path starts at the class, and not at an instance. */
  static?: true;
  effect: Effect;
  mode: CallMode;
  /** One for each overload. */
  signatures: Signature[];
}

export interface Signature {
  /** As the script sees it, without the member's name: `(id: number): Promise<Order>`. */
  text: string;
  docs: Docs;
  parameters: Parameter[];
  /** The result, with any promise unwrapped. */
  returns: Schema;
  /** From version 2: the promise that it returns can also be used in `for await`, which gives these. */
  iterates?: Schema;
}

export interface Parameter {
  name: string;
  /** For a rest parameter, the schema of the whole list. */
  schema: Schema;
  optional?: boolean;
  rest?: boolean;
  /** The text of its `@param` tag. */
  docs?: string;
}

/** A JSDoc comment. Examples are code; the rest is Markdown. */
export interface Docs {
  summary: string;
  returns?: string;
  examples?: string[];
  /** Present, though perhaps empty, when tagged `@deprecated`. */
  deprecated?: string;
}

export interface TypeContract {
  name: string;
  /** Its declaration, with the comments on its members. Read it with `typeText`. */
  text?: string;
  /** From version 2, in place of `text` in a large contract: where that starts and ends in `declarations`. */
  span?: [number, number];
  docs: Docs;
}
