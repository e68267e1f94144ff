import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { compile, extractKernel } from './fixtures/project.ts';

const CLASSES = 'class Handle { close() {} } class Point { x = 0; move() {} }';

test.each([
  ['(each: () => number): void', 'parameter each', 'neither void nor a promise'],
  ['(): symbol[]', 'result[]', 'it is a symbol'],
  ['(): { later: Promise<1> }', 'result.later', 'a promise can only be'],
  ['(): WeakMap<object, 1>', 'result', 'it is not data'],
  ['(): () => void', 'result', 'it is a function'],
  ['(signal: AbortSignal): void', 'parameter signal', 'it is not data'],
  ['(): Handle | undefined', 'result', 'neither public fields nor toJSON()'],
  ['(point: Point): void', 'parameter point', 'not an instance with methods'],
  ['(rows: AsyncIterable<1>): void', 'parameter rows', 'it is not data'],
])('%s is skipped', (signature, what, why) => {
  const { names, skipped, contract } = extractKernel(
    `${CLASSES} declare const s: { good(): void; bad${signature} };`,
    's',
  );
  expect([names('s'), contract.version]).toEqual([['good'], 1]);
  expect(skipped('s').bad).toContain(`its ${what} cannot cross`);
  expect(skipped('s').bad).toContain(why);
});

test('a service has one warning, whose details point at each cause', () => {
  const { problems } = extractKernel(
    "import type { Job } from './job.ts'; declare const s: Record<'a' | 'b' | 'c' | 'd', (jobs: Job[]) => void>;",
    's',
    '',
    { 'job.ts': 'export interface Job {\n  id: number;\n  key: symbol;\n}' },
  );
  expect(problems).toHaveLength(1);
  const [{ severity, file, message, details }] = problems;
  expect([severity, basename(file), details.length]).toEqual(['warning', 'kernel.ts', 4]);
  expect(message).toMatch(/^s: 4 methods are skipped \(a, b, c, …\).*live\(\).*kernelpad types --verbose.*$/);
  expect(details[0]).toMatch(/^s\.a: jobs\[]\.key has the type symbol.*job\.ts:3\)$/);
});

test('a skipped method that is listed by its name is an error', () => {
  const { messages } = extractKernel(
    'const s = { good() {}, bad: () => Symbol() };',
    "s: expose(s, { members: ['*', 'bad'] })",
  );
  expect(messages).toEqual([expect.stringMatching(/^error s\.bad: result has the type symbol/)]);
});

test('optional parts of an argument are left out, and refused', () => {
  const { contract, problems, text, takes, check } = extractKernel(
    `${CLASSES} declare const s: {
       list(options?: { limit?: number; signal?: AbortSignal | null }): void;
       gap(a: number, signal?: AbortSignal, b?: string, last?: Handle, ...more: symbol[]): void;
       either(value: string | Point, none: Handle | null): void;
     };`,
    's',
  );
  expect([problems, contract.version]).toEqual([[], 1]);
  expect(text('s.list')).toBe('(options?: { limit?: number }): void');
  expect(text('s.gap')).toBe('(a: number, signal?: undefined, b?: string): void');
  expect(text('s.either')).toBe('(value: string, none: null): void');
  expect(takes('s.gap')[1]).toEqual({ kind: 'never', reason: 'it is not data' });
  expect([check('s.list', { limit: 1 }), check('s.gap', 1, undefined, 'b')]).toEqual([undefined, undefined]);
  expect(check('s.list', { signal: {} })).toContain('options.signal');
  expect(check('s.gap', 1, undefined, 'b', undefined, 1)).toContain('argument 5');
});

test.each([
  '{ id: 1; close?(): void }',
  '{ id: 1; handle: Handle | null }',
  'string | Handle',
  '{ a?: string | Handle }',
])('the result %s loses a part, and takes version 2', (type) => {
  const { contract, text } = extractKernel(`${CLASSES} declare const f: () => ${type};`, 'f');
  expect(contract.version).toBe(2);
  expect(text('f')).toMatch(/^\(\): (\{ id: 1 \}|string|\{ a\?: string \})$/);
});

test('a fault is found through a cycle, wherever the walk began', () => {
  const { names } = extractKernel(
    `interface A { b: B; key: symbol } interface B { a: A[] }
     declare const s: { either(): A | string; b(): B };`,
    's',
  );
  expect(names('s')).toEqual(['either']);
});

test('a built-in type does not name a field that was left out', () => {
  const { contract } = extractKernel(
    "interface O { n?: number; signal?: AbortSignal } const f = (o: Pick<O, 'n' | 'signal'>) => {};",
    'f',
  );
  expect(compile(contract, 'f({ n: 1 })')).toEqual([]);
});

const API = {
  'node_modules/api/index.d.ts': `export class Row { id: number; drop(): void }
    export class Client {
      get(): string; on(listener: () => void): void; find(signal?: AbortSignal): void; rows(): AsyncIterable<1>;
      save(row: Row): void; send(text: string): void; send(bytes: Blob): void;
      list(): Promise<1[]> & AsyncIterable<1>; token: string; admin: { wipe(): void };
    }`,
};

test('without expose, a package’s methods cross only as plain data', () => {
  const source = "import { Client, Row } from 'api'; class Mine extends Client { own(each: () => void) {} }";
  const { names, skipped, text, messages } = extractKernel(
    source,
    'api: Mine, all: expose(Client)',
    '[live(Row)]',
    API,
  );
  expect(names('api')).toEqual(['own', 'get', 'send', 'list']);
  expect([text('api.send'), text('api.list')]).toEqual(['(text: string): void', '(): Promise<1[]>']);
  expect(Object.keys(skipped('api'))).toEqual(['on', 'find', 'rows', 'save']);
  expect(skipped('api').on).toContain('expose()');
  expect(messages).toEqual([expect.stringMatching(/^warning api: 4 methods.*Wrap the service in expose/)]);
  expect(names('all')).toEqual(['get', 'on', 'find', 'rows', 'save', 'send', 'list']);
});

test('what is inherited from the platform comes only by its name', () => {
  const { names, problems } = extractKernel(
    'class Orders extends EventTarget { ship() {} } class Bus extends Map<string, 1> { ship() {} }',
    "bare: Orders, all: expose(Orders, { members: ['**'] }), named: expose(Bus, { members: ['*', 'has'] })",
  );
  expect([problems, names('bare'), names('all'), names('named')]).toEqual([[], ['ship'], ['ship'], ['ship', 'has']]);
});
