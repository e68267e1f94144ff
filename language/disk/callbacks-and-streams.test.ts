import { expect, test } from 'vitest';
import { compile, extractKernel, extractWithPackages } from './fixtures/project.ts';

const NUMBER = { kind: 'number' };
const tuple = (items, required = items.length) => ({ kind: 'tuple', items, required });

test('a callback returns nothing or a promise, at any depth', () => {
  const { contract, problems, text, takes } = extractKernel(
    `declare const s: {
       each(visit: (n: number, signal?: AbortSignal) => void): void;
       load(options: { hooks: { done?(...ids: number[]): undefined }[] }): void;
       map(change: ((n: number) => number | Promise<number>) | null): Promise<void>;
     };`,
    's',
  );
  expect([problems, contract.version]).toEqual([[], 2]);
  expect(takes('s.each')).toEqual([{ kind: 'callback', parameters: tuple([NUMBER]) }]);
  expect(takes('s.load')[0].fields[0].schema.item.fields[0].schema.parameters).toEqual({ ...tuple([]), rest: NUMBER });
  expect(takes('s.map')[0].options[0]).toEqual({ kind: 'callback', parameters: tuple([NUMBER]), returns: NUMBER });
  expect(text('s.each')).toBe('(visit: (n: number) => void): void');
  expect(compile(contract, 's.map((n) => n); s.map(async (n) => n); s.map(null);')).toEqual([]);
});

test.each([
  '() => any',
  '() => unknown',
  '() => boolean',
  'Function',
  '(signal: AbortSignal) => void',
  '() => Promise<symbol>',
])('%s is no callback', (type) => {
  expect(extractKernel(`declare const s: { f(callback: ${type}): void };`, 's').names('s')).toEqual([]);
});

test('a transaction keeps its generics', () => {
  const { contract, text, takes } = extractKernel(
    'class Repo { count() { return 1; } transaction<T>(work: (tx: Repo) => Promise<T>): Promise<T> { return work(this); } }',
    'repo: Repo',
    '[live(Repo)]',
  );
  expect(text('repo.transaction')).toBe('<T>(work: (tx: Repo) => T | Promise<T>): Promise<T>');
  expect(takes('repo.transaction')).toEqual([
    { kind: 'callback', parameters: tuple([{ kind: 'live', name: 'Repo' }]), returns: { kind: 'any' } },
  ]);
  expect(compile(contract, 'const n: number = await repo.transaction(async (tx) => tx.count());')).toEqual([]);
});

test('a blocking method cannot wait for a callback', () => {
  const { messages } = extractKernel(
    `interface Job { work(): Promise<void> }
     declare const s: { run(job: Job): Promise<void>; watch(each: () => void): Promise<void> };`,
    "s: expose(s, { blocking: ['*'] })",
  );
  expect(messages).toEqual([expect.stringMatching(/^error s\.run is blocking/)]);
});

test('each kind of stream is an AsyncIterable', () => {
  const { contract, problems, text, gives } = extractWithPackages(
    `import type { Readable } from 'node:stream';
     class Cursor { async *[Symbol.asyncIterator]() { yield 1 as number; } }
     declare const s: {
       a(): AsyncIterable<number>; b(): AsyncIterator<number>; c(): AsyncGenerator<number, string>;
       d(): Generator<number>; e(): ReadableStream<number>; f(): Cursor;
       node(): Promise<{ body: Readable }>; given(each: (rows: AsyncIterable<number>) => void): void;
     };`,
    's',
  );
  expect([problems, contract.version]).toEqual([[], 2]);
  for (const name of 'abcdef') {
    expect([text(`s.${name}`), gives(`s.${name}`)]).toEqual([
      '(): AsyncIterable<number>',
      { kind: 'stream', item: NUMBER },
    ]);
  }
  expect(text('s.node')).toBe('(): Promise<{ body: AsyncIterable<any> }>');
  expect(text('s.given')).toBe('(each: (rows: AsyncIterable<number>) => void): void');
});

test('what crosses as data stays data, though it can be iterated', () => {
  const { contract, type } = extractKernel(
    'class Page { size = 1; async *[Symbol.asyncIterator]() { yield 1; } }',
    'f: () => new Page()',
  );
  expect([contract.version, type('Page')]).toEqual([1, 'interface Page {\n  size: number;\n}']);
});

test('a promise that can be iterated is both, under expose', () => {
  const { member, text } = extractKernel(
    'interface Pages<T> extends Promise<T[]>, AsyncIterableIterator<T> {} declare const s: { list(): Pages<number> };',
    'bare: s, s: expose(s)',
  );
  expect(text('s.list')).toBe('(): Promise<number[]> & AsyncIterable<number>');
  expect([member('s.list'), member('bare.list')].map(({ signatures }) => signatures[0].iterates)).toEqual([
    NUMBER,
    undefined,
  ]);
});
