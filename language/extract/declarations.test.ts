import { libFileMap } from 'monaco-editor/languages/features/typescript/lib/lib';
import { typescript } from 'monaco-editor/languages/features/typescript/lib/typescriptServices';
import { expect, test } from 'vitest';
import { describeDeclarations } from './declarations.ts';

const read = (text, globals = true, exposures = undefined) =>
  describeDeclarations(typescript, (name) => libFileMap[name], text, globals, exposures);

const FIND = '/** Finds one. @readonly */ find(id: number): Promise<Comment>';

test.each([
  `declare const orders: { ${FIND} }`,
  `const orders: { ${FIND} }`,
  `export declare const orders: { ${FIND} }`,
  `declare class Orders { private db; ${FIND.replace('find', 'async find')} }\ndeclare const orders: Orders;`,
  `interface Services { orders: { ${FIND} } }\ndeclare const services: Services;`,
  `declare module 'kernel' { export const orders: { ${FIND} } }`,
  `declare global { const orders: { ${FIND} } }`,
  `declare namespace orders {\n${FIND.replace('find', 'function find')} }`,
])('reads %s', (text) => {
  const { contract, problems } = read(`interface Comment { text: string }\n${text.replaceAll('/**', '\n/**')}`);
  expect(problems).toEqual([]);
  const signatures = [{ text: '(id: number): Promise<Comment>', docs: { summary: 'Finds one.' } }];
  expect(contract.services).toMatchObject([
    { name: 'orders', members: [{ name: 'find', effect: 'readonly', mode: 'async', signatures }] },
  ]);
  expect(contract.types.map(({ text }) => text.replace(/\s+/g, ' '))).toEqual(['interface Comment { text: string; }']);
});

test.each([true, false])("a contract's own declarations give it again, with globals %s", (globals) => {
  const first = read(
    `/** A sale. */
     interface Order { id: number; parts: Order[]; state: 'open' | 'paid' }
     /** The orders. */
     declare const orders: {
       /** @transactional */
       save(order: Order, at?: Date): void;
       /** @blocking @readonly */
       count(): Promise<number>;
       /** @internal */
       wire(callback: () => void): void;
     };
     /** Writes. */
     declare function writer(x: number): void;`,
    globals,
  );
  expect(first.contract.services.flatMap(({ members }) => members.map(({ mode }) => mode))).toEqual([
    'sync',
    'blocking',
    'sync',
  ]);
  expect(read(first.contract.declarations, globals)).toEqual({ contract: first.contract, problems: [] });
});

test.each([
  ['declare const a: {\n  f(x: ): void }', 2, 'Type expected'],
  ['declare const a: {\n  f(): void', 2, "'}' expected"],
  ['\n\ndeclare function f(): Ordr;', 3, "Cannot find name 'Ordr'"],
  ["\nimport type { A } from './a';\ndeclare function f(): A;", 2, 'cannot import'],
  ["declare function f():\nimport('a').A;", 2, 'cannot import'],
  ['\ndeclare function Map(): void;', 2, "JavaScript's own Map"],
  ['declare class Orders { find(): void }', 1, 'No service'],
  ['', 1, 'No service'],
])('refuses %j at line %i', (text, line, message) => {
  expect(read(text).problems[0]).toMatchObject({ severity: 'error', line, message: expect.stringContaining(message) });
});

test('callbacks and streams work, and a method that cannot cross is skipped', () => {
  const { contract, problems } = read(
    'declare const a: { on(listener: (n: number) => void): void; rows(): AsyncIterable<1>; view(): HTMLElement }',
  );
  expect(contract.services[0].members.map(({ name, signatures }) => name + signatures[0].text)).toEqual([
    'on(listener: (n: number) => void): void',
    'rows(): AsyncIterable<1>',
  ]);
  expect(problems).toMatchObject([{ severity: 'warning', message: expect.stringContaining('skipped (view)') }]);
});

test('only a service that the host exposed has nested members and fields, or is a constant', () => {
  const text = `declare namespace shop { const currency: string; namespace orders { function count(): number } }
    declare const storeId: number;`;
  const { contract, problems } = read(text, true, {
    shop: { members: ['**', 'currency'], readonly: ['**'] },
    storeId: {},
  });
  expect(problems).toEqual([]);
  expect(contract.services[0].members.toSorted((a, b) => a.name.localeCompare(b.name))).toMatchObject([
    { name: 'currency', property: true },
    { path: ['orders', 'count'], effect: 'readonly' },
  ]);
  expect(contract.services[1].constant).toBe('number');

  const bare = read(text).contract;
  expect([bare.version, bare.services[0].members, bare.services[1].constant]).toEqual([1, [], undefined]);
});
