import { expect, test } from 'vitest';
import { compile, extract } from './fixtures/project.ts';

test('optional, defaulted, destructured and rest parameters', () => {
  const { text, check } = extract(
    `const a = (x: number, y?: string, z = true, ...more: Date[]) => {};
     const b = (x = 1, { deep }: { deep: boolean }) => {};
     const c = (...args: Parameters<typeof a>) => {};`,
    'a, b, c',
  );
  expect(text('a')).toBe('(x: number, y?: string, z?: boolean, ...more: Date[]): void');
  expect(text('b')).toBe('(x: number | undefined, options: { deep: boolean }): void');
  expect(check('a', 1)).toBeUndefined();
  expect(check('b', undefined, { deep: true })).toBeUndefined();
  expect(check('c', 1, undefined, false, new Date())).toBeUndefined();
  expect(check('a', 1, 's', true, new Date(), 3)).toBe('a: argument 5 (more[1]) must be a Date, but got 3');
});

test('enums and literal unions are values that a script can write', () => {
  const { contract, type, text, check } = extract(
    `enum Level { Low, /** Urgent. */ High = 5 }
     const enum Colour { Red = 'red', Blue = 'blue' }
     enum One { Only = 'only' }
     type Size = 'small' | 'large' | -1;
     const set = (level: Level, colour?: Colour, size?: Size | null, red?: Colour.Red, one?: One) => {};`,
    'set',
  );
  expect(type('Level')).toBe('type Level =\n  /** Low */\n  | 0\n  /** High: Urgent. */\n  | 5;');
  expect(type('Colour')).toBe("type Colour = 'red' | 'blue';");
  expect(type('Size')).toBe("type Size = 'small' | 'large' | -1;");
  expect(text('set')).toContain("(level: Level, colour?: Colour, size?: Size | null, red?: 'red'");
  expect(compile(contract, "set(5, 'red', null, 'red', 'only')")).toEqual([]);
  expect(check('set', 1)).toBe('set: argument 1 (level) must be 0 or 5, but got 1');
});

test('generics keep their inference, and are checked by their constraints', () => {
  const { contract, text, check } = extract(
    `interface Row { id: number; name: string }
     interface Page<T = Row> { items: T[]; next?: Page<T> }
     type Result<T> = { ok: true; value: T } | { ok: false };
     type Boxed<T> = { [K in keyof T]: Page<T[K]> };
     type Item<T> = T extends (infer U)[] ? U : Row;
     declare const db: {
       page<T extends { id: number }>(row: T): Promise<Page<T>>;
       field<K extends keyof Row>(key: K): Row[K];
       pick<K extends keyof Row>(...keys: K[]): Pick<Row, K>[];
       get<T, K extends keyof T>(row: T, key: K): Promise<T[K]>;
       attempt(): Result<Row>;
       box<T>(value: T): Boxed<T>;
       item<T>(value: T): Item<T>;
       stamp<T extends object>(value: T): (T & { at: Date })[];
       patch(changes: Partial<Omit<Row, 'id'>>): Record<string, Row>;
     };`,
    'db',
  );
  expect(text('db.page')).toBe('<T extends { id: number }>(row: T): Promise<Page<T>>');
  expect(text('db.get')).toBe('<T, K extends keyof T>(row: T, key: K): Promise<T[K]>');
  expect(text('db.patch')).toBe("(changes: Partial<Omit<Row, 'id'>>): Record<string, Row>");
  const script = `
    const a: string = (await db.page({ id: 1, tag: 'x' })).items[0].tag;
    const b: number = db.field('id') + db.pick('id')[0].id + db.box({ n: 1 }).n.items[0] + db.item([1]) + db.item(1).id;
    const c: Result<Row> = db.attempt();
    const d: Date = db.stamp({})[0].at;`;
  expect(compile(contract, script)).toEqual([]);
  expect(compile(contract, "db.pick('id')[0].name")).toHaveLength(1);
  expect(check('db.page', { id: 1, tag: 'x' })).toBeUndefined();
  expect(check('db.page', {})).toBe('db.page: argument 1 (row.id) must be a number, but is missing');
  expect(check('db.field', 'price')).toMatch(/must be "(id|name)" or "(id|name)"/);
  expect(check('db.patch', { nmae: 'x' })).toContain('Did you mean "name"?');
});

test('recursive types, named, unnamed and endless', () => {
  const { contract, type, check } = extract(
    `interface Tree { name: string; children: Tree[] }
     type Json = string | number | null | Json[] | { [key: string]: Json };
     type Deep<T> = { [K in keyof T]?: Deep<T[K]> };
     interface Nest<T> { value: T; inner?: Nest<T[]> }
     interface Link { next?: Link; n: number }
     declare const save: (tree: Tree, json?: Json, deep?: Deep<Link>, nest?: Nest<number>) => void;`,
    'save',
  );
  expect(type('Tree')).toBe('interface Tree {\n  name: string;\n  children: Tree[];\n}');
  expect(compile(contract, "save({ name: '', children: [] }, [{ a: 1 }], { next: { next: { n: 1 } } })")).toEqual([]);
  const leaf = { name: 'a', children: [] };
  expect(check('save', { name: 'a', children: [leaf, { name: 7 }] })).toContain(
    '(tree.children[1].name) must be a string',
  );
  expect(check('save', leaf, { a: [true] })).toContain(
    '(json.a[0]) must be a string, a number, null, an array or an object',
  );
  expect(check('save', leaf, 1, {}, { value: 1, inner: { value: 1 } })).toContain(
    '(nest.inner.value) must be an array',
  );
});

test('collections, tuples, brands and templates', () => {
  const { text, type, check } = extract(
    `type Sku = string & { readonly __brand: 'sku' };
     interface List<T> extends Array<T> {}
     class Failure extends Error {}
     declare const s: {
       a(m: ReadonlyMap<string, Set<bigint>>, b: Uint8Array, r: RegExp): Failure;
       b(t: readonly [x: number, y?: string, ...z: boolean[]], u: (string | null)[]): List<Date>;
       c(sku: Sku, id: \`id-\${number}\`, o: object, e: {}, u: unknown): { 'a-b': 1 } & { c: "it's" };
       d(rows: Iterable<number>): Record<string, never>;
     };`,
    's',
  );
  expect(text('s.a')).toBe('(m: ReadonlyMap<string, Set<bigint>>, b: Uint8Array, r: RegExp): Error');
  expect(text('s.b')).toBe('(t: readonly [x: number, y?: string, ...z: boolean[]], u: (string | null)[]): List<Date>');
  expect(text('s.c')).toContain("{ 'a-b': 1; c: 'it\\'s' }");
  expect([type('Sku'), type('List')]).toEqual(['type Sku = string;', 'type List<T> = T[];']);
  expect(check('s.a', new Map([['k', new Set([1n])]]), new Uint8Array(), /x/)).toBeUndefined();
  expect(check('s.b', [1], [null])).toBeUndefined();
  expect(check('s.b', [1, 's', true, 0], [])).toContain('(t[3]) must be a boolean');
  expect(check('s.c', 'A', 'id-1', [], 'text')).toBeUndefined();
  expect(check('s.c', 'A', 'id-1', 1)).toContain('(o) must be an object');
});

test('an instance in a result is its toJSON(), or else its public data', () => {
  const { contract, type, text, member } = extract(
    `class Money { private cents = 0; toJSON() { return '1.00'; } }
     class Account {
       /** Its number. */ id = 1; balance = new Money(); link = new URL('x:');
       private pin = 1; protected salt = ''; #key = 1; /** @internal */ cache = () => 1; static count = 0;
       close() {} onClose = () => {};
     }
     const find = async () => [new Account()];`,
    'find',
  );
  expect(text('find')).toBe('(): Promise<Account[]>');
  expect(type('Money')).toBe('type Money = string;');
  expect(type('Account')).toBe(
    'interface Account {\n  /** Its number. */\n  id: number;\n  balance: Money;\n  link: string;\n}',
  );
  expect(member('find').signatures[0].returns).toEqual({ kind: 'array', item: { kind: 'ref', name: 'Account' } });
  expect(contract.schemas.Account.fields.map(({ name, schema }) => `${name} ${schema.kind}`)).toEqual([
    'id number',
    'balance string',
    'link string',
  ]);
});

test('types from files and packages get names that collide with nothing', () => {
  const { contract, text } = extract(
    `import type { Order as Old } from './old.ts';
     import type Invoice from './old';
     import type { Order, Infer } from 'shop';
     interface Map { scale: number }
     interface Services { up: boolean }
     interface Request { path: string }
     declare const get: (a: Order, b: Old, c: Invoice, d: Map, e: Services, f: Request) => Infer<{ out: { n: 1 } }>;`,
    'get',
    {
      'old.ts': 'export interface Order { old: true }\nexport default interface Invoice { total: number }',
      'node_modules/shop/package.json': '{ "name": "shop", "types": "index.d.ts" }',
      'node_modules/shop/index.d.ts': `export interface Order { id: number }
        export type Infer<T extends { out: object }> = { [K in keyof T['out']]: T['out'][K] };`,
    },
  );
  expect(text('get')).toBe('(a: Order, b: Order2, c: Invoice, d: KernelMap, e: KernelServices, f: Request): { n: 1 }');
  expect(compile(contract, 'const o: Order = { id: 1 }; const m: Map<1, 1> = new Map();')).toEqual([]);
  expect(compile(contract, "import { type Order, get } from 'kernel'; const o: Order = { id: 1 };")).toEqual([]);
  expect(compile(contract, 'interface Order { mine: 1 } const get: Order = { mine: 1 }; class Invoice {}')).toEqual([]);
});

test('awkward types still give declarations that compile', () => {
  const { contract, text, check } = extract(
    `class Secret { shown = 1; private kept = 2; run() {} }
     class Linked { next?: this; id = 0; }
     class Box<T> { constructor(private inner: T) {} toJSON() { return { value: this.inner }; } }
     namespace Shop { export interface Item { id: number } }
     const STATES = ['a', 'b'] as const;
     type State = (typeof STATES)[number];
     type Pair<T> = [T, T];
     type Prices = Record<State, number>;
     type Patch = Partial<Shop.Item>;
     type Event = { type: 'x'; /** Where. */ at: number } | { type: 'y' };
     function local<T>(value: T) { interface Held { value: T; again?: Held } return (): Held => ({ value }); }
     declare const s: {
       a(): Omit<Secret, 'run'> & Pick<Secret, 'shown'>;
       b(): Pick<Secret, 'run' | 'shown'>['shown'] | Linked | Box<Date>;
       c(state: State, pair: Pair<State>, prices: Prices, patch: Patch, event?: Event): typeof STATES;
       d<const T extends readonly unknown[]>(...items: T): [...T, number];
       e<S extends string>(text: S): Uppercase<S> | \`\${S}!\`;
       f(value: unknown): value is string;
       g<T extends Shop.Item>(item: T, patch: Partial<T>): Promise<Omit<T, 'id'>[] | undefined>;
       h(format: Intl.NumberFormatOptions, init: ScrollOptions, flag?: boolean | null): ArrayBufferLike;
       i<K extends Event['type']>(type: K): Extract<Event, { type: K }>;
       j(rows: Record<number, readonly (readonly string[])[]>): never;
     };`,
    's, held: local(1)',
  );
  expect(text('s.f')).toBe('(value: unknown): boolean');
  expect(
    compile(contract, "const n: number = s.i('x').at + s.d(1)[0] + held().value; const a: 'A' | 'a!' = s.e('a');"),
  ).toEqual([]);
  expect(check('s.c', 'a', ['a', 'b'], { a: 1, b: 2 }, {}, { type: 'y' })).toBeUndefined();
  expect(check('s.d', 1, 'two')).toBeUndefined();
  expect(check('s.g', { id: 1, name: '' }, { name: '' })).toBeUndefined();
  expect(check('s.h', { style: 'currency' }, {}, null)).toBeUndefined();
  expect(check('s.i', 'z')).toBe('s.i: argument 1 (type) must be "x" or "y", but got "z"');
  expect(check('s.j', { 1: [['a']] })).toBeUndefined();
});

test('an interface lists its inherited fields first', () => {
  const { type } = extract('interface A { id: number } interface B extends A { note: string }', 'f(b: B) {}');
  expect(type('B')).toBe('interface B {\n  id: number;\n  note: string;\n}');
});
