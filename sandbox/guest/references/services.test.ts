import { defineKernel } from 'kernelpad';
import { createSandbox } from 'kernelpad/sandbox';
import { describe, expect, test } from 'vitest';
import { inEach, THREADS, useSandbox } from '../../fixtures/harness.ts';
import kernel, { events } from '../../fixtures/kernel.ts';
import contract from '../../fixtures/kernel.ts?contract';

inEach(THREADS, ({ run, value, logs, error }) => {
  test.each([
    'export default lab.double(2)',
    'import { lab as l } from "kernel"; export default l.double(2)',
    'import * as k from "kernel"; export default k.lab.double(2)',
    'export async function main(note: Services["note"], lab: Services["lab"]) { return lab.double(2) }',
    'export const main = ({ lab: l, note }) => l.double(2)',
    'function go(lab, n = 2) { return lab.double(n) }\nexport { go as main }',
    'export default async function (lab) { return lab.double(2) }',
    'export default function main(lab) { return lab.double(2) }',
    'const { double } = lab; export default Promise.resolve(double(2))',
    'export function main() {}\nexport default 4',
    'const usual = { n: 2 }; export function main(lab, { n } = usual) { return lab.double(n) }',
  ])('gets a service: %s', async (script) => {
    expect(await value(script)).toBe(4);
  });

  test("main's other parameters are inputs", async () => {
    const script =
      'export function main(lab, from: Date, { step = 1, tag }: { step?: number; tag?: string }, to?: number) { return [from, step, tag, to] }';
    expect(await value(script, { inputs: { from: new Date(5), tag: 'a' } })).toEqual([new Date(5), 1, 'a', undefined]);
  });

  test.each([
    ['boks', {}, 'Did you mean books?'],
    ['{ boks }', {}, 'Did you mean books?'],
    ['minimum', { minimun: 1 }, 'Did you mean minimun?'],
    ['minimum = 1', { minimun: 1 }, 'no parameter named minimun. Did you mean minimum?'],
    ['amount', {}, 'neither a service nor an input'],
    ['toString', {}, 'neither a service nor an input'],
  ])('main(%s) fails before anything runs', async (parameter, inputs, message) => {
    const failure = await error(`note("ran");\nexport function main(${parameter}) {}`, { inputs });
    expect(failure).toMatchObject({ line: 2, message: expect.stringContaining(message) });
    expect(events).toEqual([]);
  });

  test.each([
    ['books.totl()', 'books has no method named totl. Did you mean books.total?'],
    ['books.zzz()', 'books has no method named zzz. It has: add, total'],
    ['books.wipe()', 'no method named wipe'],
    ['books.purge()', 'no method named purge'],
    ['boks.total()', 'boks is not defined. Did you mean books?'],
    ['import { boks } from "kernel"; boks', '"kernel" has no export named boks. Did you mean books?'],
    ['const row = {}; row.save()', 'row.save is not a function'],
  ])('%s is explained', async (script, message) => {
    expect(await error(script)).toMatchObject({ line: 1, message: expect.stringContaining(message) });
  });

  test('dir lists the services, and help prints their docs', async () => {
    const listed = await run('export default dir()');
    expect(listed.value).toEqual(['books', 'lab', 'note']);
    expect(listed.logs[0].text).toContain('books\n  Keeps the books.');
    const [service, method, plain, other] = await logs('help(books); help(books.add); help(note); help(1)');
    expect(service).toContain('books.add(amount: number): Promise<void>\n  Adds an entry.');
    expect(service).not.toMatch(/purge|wipe/);
    expect(method).toContain('amount: How much, in pounds.\n\nExample:\n  await books.add(5);');
    expect(plain).toContain('cannot be undone');
    expect(other).toContain('Give help a service');
    expect(events).not.toContain('built');
  });

  test('questions go to ask, from the script and from a service', async () => {
    const asked = [];
    const ask = async (question) => asked.push(question);
    const result = await run('export default [input.number("N?", { min: 1 }), books.askAndShow()]', { ask });
    expect(result).toMatchObject({ value: [1, 2], outputs: [{ kind: 'text', text: 'Got 2' }] });
    expect(asked).toEqual([
      { kind: 'number', label: 'N?', min: 1 },
      { kind: 'number', label: 'How many?' },
    ]);
    expect(await value('export default input.table("T")', { ask: () => 'sku;price\n007;1,5' })).toEqual([
      { sku: '007', price: 1.5 },
    ]);
    expect((await error('input.text("Name?")')).message).toContain('must pass ask');
    expect((await error('input.text("Name?")', { ask })).message).toContain('must be text, but got 3');
  });
});

describe('globals: false', () => {
  const { value, error } = useSandbox({ kernel: defineKernel({ ...kernel, globals: false }) });
  test('leaves imports and parameters', async () => {
    expect(
      await value(
        'import { lab as l } from "kernel"; export const main = (books) => [typeof lab, l.double(books.total())]',
      ),
    ).toEqual(['undefined', 0]);
    expect((await error('lab.double(1)')).message).toBe("lab is not defined. Write: import { lab } from 'kernel'");
  });
});

describe('without a contract', () => {
  class Base {
    inherited = () => 'own';
    method() {
      return 'base';
    }
    _hidden() {}
  }
  const services = {
    thing: new (class extends Base {})(),
    slow: async (x) => x,
    help: (x) => `help ${x}`,
    dir: () => 'mine',
  };
  const { value, error, logs } = useSandbox({ kernel: defineKernel({ services }), contract: undefined });

  test('own and inherited methods are callable as they are written', async () => {
    expect(
      await value('export default [thing.method(), thing.inherited(), slow(1) instanceof Promise, await slow(2)]'),
    ).toEqual(['base', 'own', true, 2]);
    expect((await error('thing.methd()')).message).toContain('Did you mean thing.method?');
    expect((await error('thing._hidden()')).name).toBe('TypeError');
    expect(await logs('console.log(`${thing}`)')).toEqual(['[service thing]']);
  });

  test('a service that is a function can be bound and applied', async () => {
    expect(await value('export default [help.call(null, 1), help.bind(null, 2)()]')).toEqual(['help 1', 'help 2']);
  });

  test('a kernel replaces help and dir', async () => {
    expect(await value('export default [help(1), dir()]')).toEqual(['help 1', 'mine']);
  });
});

test("the host observes each run's start and its end or failure", async () => {
  const seen = [];
  const sandbox = await createSandbox({ kernel, contract, onRun: (event) => seen.push(event) });
  await sandbox.run('export default 1');
  await sandbox.run('throw 1');
  await sandbox.close();
  expect(seen).toMatchObject([
    { type: 'start', id: 1, script: { files: { 'main.ts': 'export default 1' } } },
    { type: 'end', id: 1, result: { value: 1 } },
    { type: 'start', id: 2 },
    { type: 'failure', id: 2, result: { ok: false } },
  ]);
});
