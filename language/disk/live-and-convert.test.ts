import { expect, test } from 'vitest';
import { compile, extractKernel, extractWithPackages } from './fixtures/project.ts';

const liveOf = (name) => ({ kind: 'live', name });
const TEXT = { kind: 'string' };
const BYTES = { kind: 'builtin', name: 'Uint8Array' };

const MONEY =
  'class Money { constructor(private cents: number) {} text() { return ""; } } class Euros extends Money { euro() {} }';
const TO_TEXT =
  'convert(Money, { toScript: (money) => money.text(), fromScript: (cents: number) => new Money(cents) })';

test('a live class has its data fields and the listed members', () => {
  const { contract, problems, type, gives, takes, member } = extractKernel(
    `${MONEY} abstract class Entity { id = 1; destroy() {} }
     class Order extends Entity { key = Symbol(); state = 'open'; total() { return 1; } touch(): this { return this; } }
     class Rush extends Order { hurry() {} } class Gift extends Order { wrap() {} }
     declare const s: { all(): Promise<{ rows: Rush[] }>; save(order: Order): void; drop(entity: Entity): void };`,
    's',
    `[${TO_TEXT}, live(Order, { members: ['total', 'touch', 'state'], readonly: ['total'] }), live(Gift)]`,
  );
  expect([problems, contract.version]).toEqual([[], 2]);
  expect(contract.live.map(({ name, index }) => `${name} ${index}`)).toEqual(['Order 1', 'Gift 2']);
  expect(contract.schemas.Order).toEqual({ kind: 'object', fields: [{ name: 'id', schema: { kind: 'number' } }] });
  expect(type('Order')).toBe(
    'interface Order {\n  readonly id: number;\n  readonly state: string;\n  total(): number;\n  touch(): Order;\n}',
  );
  expect([member('Order.total').effect, gives('Order.touch')]).toEqual(['readonly', liveOf('Order')]);
  expect(gives('s.all').fields[0].schema.item).toEqual(liveOf('Order'));
  for (const label of ['s.save', 's.drop'])
    expect(takes(label)).toEqual([{ kind: 'union', options: [liveOf('Order'), liveOf('Gift')] }]);
  expect(compile(contract, 's.save((await s.all()).rows[0].touch())')).toEqual([]);
});

test('a live class has the fields of its toJSON(), and a name that no service has', () => {
  const { contract, gives } = extractKernel(
    "class User { hash = ''; toJSON() { return { name: '' }; } }",
    'User: () => new User()',
    '[live(User, { members: [] })]',
  );
  expect(gives('User')).toEqual(liveOf('User2'));
  expect(contract.schemas.User2.fields).toEqual([{ name: 'name', schema: TEXT }]);
});

test('a generic query builder with then is live, and no promise', () => {
  const { contract, member, text } = extractKernel(
    `declare class Query<Row> {
       where(filter: Partial<Row>): this; limit(n: number): Omit<this, 'limit'>; all(): Promise<Row[]>;
       then(done: (rows: Row[]) => void): void;
     }
     declare class Names extends Query<{ name: string }> {}
     declare const db: { ids(): Query<{ id: number }>; names(): Names };`,
    'db',
    "[live(Query, { members: ['where', 'limit', 'all'] })]",
  );
  expect([member('db.ids').mode, text('db.ids')]).toEqual(['sync', '(): Query<{ id: number }>']);
  expect(text('db.names')).toBe('(): Query<{ name: string }>');
  expect(compile(contract, 'const id: number = (await db.ids().where({ id: 1 }).limit(1).all())[0].id;')).toEqual([]);
});

test('a type that holds a converted class differs by direction, and no other does', () => {
  const { contract, problems, text, type, takes, gives } = extractKernel(
    `${MONEY} interface Sku { code: string } interface Line { sku: Sku; price: Euros } interface Cart { lines: Line[]; next?: Cart }`,
    'save: (cart: Cart) => cart',
    `[${TO_TEXT}]`,
  );
  expect([problems, contract.version]).toEqual([[], 2]);
  expect(text('save')).toBe('(cart: CartInput): Cart');
  expect(contract.types.map(({ name }) => name)).toEqual(['Cart', 'CartInput', 'Line', 'LineInput', 'Sku']);
  expect(Object.keys(contract.schemas).sort()).toEqual(['Cart', 'CartInput', 'Line', 'LineInput', 'Sku']);
  expect([type('Line'), type('LineInput')]).toEqual([
    expect.stringContaining('price: string'),
    expect.stringContaining('price: number'),
  ]);
  expect([takes('save')[0].name, gives('save').name]).toEqual(['CartInput', 'Cart']);
  expect(contract.schemas.Line.fields[1].schema).toEqual(TEXT);
  expect(contract.schemas.LineInput.fields[1].schema).toEqual({ kind: 'converted', by: 0, from: { kind: 'number' } });
});

test('without fromScript, a class is only a result', () => {
  const { names, skipped } = extractKernel(
    `${MONEY} declare const s: { get(): Money; set(money: Money): void };`,
    's',
    '[convert(Money, { toScript: (money) => money.text() })]',
  );
  expect([names('s'), skipped('s').set]).toEqual([['get'], expect.stringContaining('no fromScript')]);
});

test('Buffer, URL and Blob parameters need no converter, but may have one', () => {
  const source = 'declare const f: (a: Buffer, b: URL, c: Blob) => [Buffer, URL];';
  const { text, takes } = extractWithPackages(source, 'f');
  expect(text('f')).toBe('(a: Uint8Array, b: URL | string, c: Uint8Array | string): [Uint8Array, string]');
  expect(takes('f')).toEqual([
    { kind: 'converted', by: 'Buffer', from: BYTES },
    { kind: 'converted', by: 'URL', from: TEXT },
    { kind: 'converted', by: 'Blob', from: { kind: 'union', options: [BYTES, TEXT] } },
  ]);
  const types =
    '[convert(URL, { toScript: (url) => url.port.length, fromScript: (port: number) => new URL(`x:${port}`) })]';
  expect(extractWithPackages(source, 'f', types).text('f')).toBe(
    '(a: Uint8Array, b: number, c: Uint8Array | string): [Uint8Array, number]',
  );
});

test.each([
  ['const types = [live(Money)] as const;', 'types', undefined],
  ['const types = [live(Money)];', 'types', 'add `as const`'],
  ['', '[live(Money), live(Money)]', 'lists Money twice'],
  ['declare const Lost: any;', '[live(Lost)]', 'types[0] is not known'],
  ['', "[live(Money, { members: ['txet'] })]", "Did you mean 'text'?"],
  ['', '[convert(Money, { toScript: String, fromScript: (n) => new Money(n) })]', 'needs a type'],
])('%s types: %s', (source, types, message) => {
  const { problems } = extractKernel(`${MONEY} ${source}`, '', types);
  expect(problems).toMatchObject(message ? [{ severity: 'error', message: expect.stringContaining(message) }] : []);
});
