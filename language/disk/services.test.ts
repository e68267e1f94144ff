import { expect, test } from 'vitest';
import { describeServices } from '../extract/services.ts';
import { extractContract } from './extract-contract.ts';
import { COMPILERS, compile, extract, extractFiles, kernelOf, programOf } from './fixtures/project.ts';

const labels = (contract) => contract.services.flatMap(({ name, members }) => members.map((m) => `${name}.${m.name}`));

test('every kind of service, with only its public methods', () => {
  const { contract, text } = extract(
    `import { named, token } from 'kernelpad';
     abstract class Store<T> extends EventTarget { abstract all(): T[]; protected reset() {} }
     class Orders extends Store<{ id: number }> {
       count = 0; static make() {} private constructor() { super(); }
       all() { return [{ id: 1 }]; } arrow = () => 1; new() {}
       private secret() {} #hidden() {} [Symbol.dispose]() {}
       /** @internal */ wire(callback: () => void) {}
       /** @internal */ field = () => {};
     }
     abstract class Clock { abstract now(): Date }
     class Cache<T> { get(): T { throw 1; } }
     interface Mail { send(to: string): void }
     const Mail = token<Mail>('Mail');`,
    "orders: Orders, clock: Clock, cache: Cache, mail: Mail, spare: named(Clock, 'x'), ...{ tax: { rate: () => 0.2, n: 1 } }, writer(x: number) {}",
  );
  expect(labels(contract).sort()).toEqual(
    'cache.get clock.now mail.send orders.all orders.arrow orders.new spare.now tax.rate writer.'.split(' '),
  );
  expect(text('writer')).toBe('(x: number): void');
  expect(compile(contract, "orders.new(); writer(tax.rate()); const s: Services['clock'] = spare;")).toEqual([]);
});

test('inherited members take their subclass’s type arguments and their interface’s docs', () => {
  const { text, member } = extract(
    `class Table<T> { find(id: number): T | undefined { return; } }
     interface Counts {
       /** Counts rows.\n * @readonly */ count(): number }
     class Names extends Table<string> implements Counts { count() { return 0; } }`,
    'names: Names',
  );
  expect(text('names.find')).toBe('(id: number): string | undefined');
  expect(member('names.count')).toMatchObject({
    effect: 'readonly',
    signatures: [{ docs: { summary: 'Counts rows.' } }],
  });
});

test('docs and tags', () => {
  const { contract, member } = extract(
    `/** Takes orders. */
     class Orders {
       /**
        * Finds an order, unlike {@link count}.
        * @param id - Its number.
        * @returns The total.
        * @example
        * \`\`\`ts
        * if (ok) {
        *   orders.find(1);
        * }
        * \`\`\`
        * @example orders.find(2)
        * @deprecated
        * @readonly
        * @blocking
        */
       async find(id: number) { return 1; }
     }
     /** Prints it.\n * @transactional */
     const writer = (x: number) => {};`,
    'orders: Orders, writer, /** Asks.\n * @blocking */ reader: async () => 1',
  );
  expect(contract.services.map(({ docs }) => docs.summary)).toEqual(['Takes orders.', 'Prints it.', 'Asks.']);
  expect(member('orders.find')).toEqual({
    name: 'find',
    effect: 'readonly',
    mode: 'blocking',
    signatures: [
      {
        text: '(id: number): number',
        docs: {
          summary: 'Finds an order, unlike `count`.',
          returns: 'The total.',
          examples: ['if (ok) {\n  orders.find(1);\n}', 'orders.find(2)'],
          deprecated: '',
        },
        parameters: [{ name: 'id', schema: { kind: 'number' }, docs: 'Its number.' }],
        returns: { kind: 'number' },
      },
    ],
  });
  expect(member('writer')).toMatchObject({ effect: 'transactional', mode: 'sync' });
  expect(member('reader')).toMatchObject({ effect: 'irreversible', mode: 'blocking' });
  expect(contract.declarations).toContain('     * @param id - Its number.\n');
  expect(contract.declarations).toContain('/** Takes orders. */\ndeclare const orders');
});

test('overloads have their own docs, and the gravest effect', () => {
  const { text, member } = extract(
    `class S {
       /** Reads.\n * @readonly */ value(): number;
       /** Writes. */ value(to: number): void;
       /** @internal */ value(to: string): void;
       value(to?: unknown): unknown { return; }
       get(id: number): string;
       get(ids: number[]): string[];
       /** @readonly */ get(id: unknown): unknown { return; }
       maybe(): number | Promise<number> { return 1; }
     }`,
    's: S',
  );
  expect(text('s.value')).toBe('(): number; (to: number): void');
  expect(member('s.value').signatures.map(({ docs }) => docs.summary)).toEqual(['Reads.', 'Writes.']);
  expect([member('s.value').effect, member('s.get').effect]).toEqual(['irreversible', 'readonly']);
  expect([member('s.maybe').mode, text('s.maybe')]).toEqual(['async', '(): Promise<number>']);
});

test('a service may have the name of a built-in of the sandbox', () => {
  const { contract } = extract('const f = { go() {} };', 'console: f, help: f, dir: f, input: f, output: f');
  expect(compile(contract, 'console.go(); help.go(); dir.go(); input.go(); output.go();')).toEqual([]);
});

test.each([
  kernelOf('', 'f: () => 1', 'globals: false'),
  `import { defineKernel } from 'kernelpad';
   const definition = { globals: false, services: { f: () => 1 } };
   function make() { return defineKernel(definition); }
   const kernel = make();
   export { kernel as default };`,
])('globals: false leaves only the module %#', (source) => {
  const { contract } = extractFiles({ 'kernel.ts': source });
  expect(contract.globals).toBe(false);
  expect(compile(contract, 'f()')).toEqual(["Cannot find name 'f'."]);
  expect(compile(contract, "import { f } from 'kernel'; const g: Services['f'] = f;")).toEqual([]);
});

test('the retail kernel has no problems, and its declarations compile', () => {
  const { contract, problems } = extractContract('examples/retail/kernel.ts');
  expect(problems).toEqual([]);
  expect(contract.services.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['products', 'orders', 'stock', 'mail']),
  );
  expect(compile(contract, '')).toEqual([]);
});

test('a comment in the middle of a line counts, and one at its end does not', () => {
  const { contract, member } = extract(
    `const s = { /** @internal */ a() {}, /** @readonly */ b: () => 1, /** @internal */
       c() {} };`,
    's',
  );
  expect(labels(contract)).toEqual(['s.b', 's.c']);
  expect(member('s.b').effect).toBe('readonly');
});

test.each(COMPILERS)('TypeScript $version describes .d.ts text without a file system', (ts) => {
  const program = programOf(ts, {
    'host.d.ts': `interface Row { at: Date }
      export declare const rows: { all(where?: Partial<Row>): Promise<Row[]> };
      export declare function greet(name: string): void;`,
  });
  const [checker, file] = [program.getTypeChecker(), program.getSourceFile('host.d.ts')];
  const values = checker.getExportsOfModule(checker.getSymbolAtLocation(file)).filter((s) => s.valueDeclaration);
  const services = values.map((symbol) => ({ symbol, type: checker.getTypeOfSymbol(symbol) }));
  const { contract, problems } = describeServices(
    { ts, program, checker },
    { services, types: [], globals: true, node: file },
  );
  expect(problems).toEqual([]);
  expect(compile(contract, 'greet((await rows.all({ at: new Date() }))[0].at.toISOString())')).toEqual([]);
});

test("tags on a function's type alias count", () => {
  const { member } = extract(
    `import { token } from 'kernelpad';
     /** @blocking @readonly */
     type Ask = () => Promise<number>;
     const Ask = token<Ask>('Ask');`,
    'ask: Ask',
  );
  expect(member('ask')).toMatchObject({ mode: 'blocking', effect: 'readonly' });
});
