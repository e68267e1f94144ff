import { defineKernel } from 'kernelpad';
import { expect, test } from 'vitest';
import { inEach, THREADS, useSandbox } from './fixtures/harness.ts';
import { trouble } from './fixtures/trouble.ts';

const SPINS = [
  'for (;;) try { for (;;); } catch {} finally { continue; }',
  'const spin = () => Promise.resolve().then(spin).catch(spin); await spin()',
  '/(a+)+$/.test("a".repeat(60) + "b")',
  'new Array(2 ** 31).join("")',
  'Array.prototype.indexOf.call({ length: 2 ** 52 }, 1)',
  'for (;;) String(7n ** 300000n)',
  'const a = new Uint8Array(2e7); for (;;) a.copyWithin(1, 0)',
  'const a = new Float64Array(1e6); for (;;) a.sort()',
  'let a = [1]; for (let i = 0; i < 40; i++) a = [a, a]; JSON.stringify(a)',
];

const EXCESSES = [
  ['wallMs', 100, 'await lab.never()'],
  ['memoryMb', 32, 'const a = []; for (;;) try { a.push(new Array(1e5).fill(0)) } catch {}'],
  ['memoryMb', 32, 'new ArrayBuffer(1e9)'],
  ['calls', 5, 'for (;;) try { lab.double(1) } catch {}'],
  ['outputMb', 0.1, 'for (;;) try { console.log() } catch {}'],
  ['outputMb', 0.1, 'for (;;) output.text("x")'],
  ['outputMb', 0.1, 'for (let i = 0; ; i++) output.progress(1, 2, "step " + i)'],
  ['outputMb', 1, 'for (let i = 0; i < 200; i++) output.progress(1, 2, "x".repeat(1e5) + (i % 2))'],
  ['valueMb', 1, 'lab.echo("x".repeat(2e6))'],
  ['valueMb', 1, 'lab.text(2e6)'],
  ['valueMb', 1, 'throw new Error("x".repeat(2e6))'],
  ['valueMb', 64, 'const byId = []; byId[60_000_000] = "Ada"; export default byId'],
  ['valueMb', 1, 'const byId = []; byId[900_000] = "Ada"; lab.echo(byId)'],
  ['valueMb', 1, 'export default Array.from({ length: 2000 }, () => ({ 1000: 0 }))'],
  ['valueMb', 1, 'export default Array.from({ length: 200_000 }, () => ({}))'],
  [
    'valueMb',
    1,
    'const { buffer } = new Uint8Array(1e5); lab.echo(Array.from({ length: 99 }, () => new Uint8Array(buffer)))',
  ],
  ['sourceMb', 0.00001, '// more than ten bytes'],
  ['depth', 3, 'lab.echo([[[[[[1]]]]]])'],
];

const RECURSIONS = [
  'const f = () => f() + 1; f()',
  '({ get a() { return this.a } }).a',
  'String({ toString() { return String(this) } })',
  'let p = {}; for (let i = 0; i < 1e5; i++) p = new Proxy(p, {}); p.a',
  'JSON.parse("[".repeat(1e5))',
  'let a = []; for (let i = 0; i < 1e5; i++) a = [a]; JSON.stringify(a)',
  'eval("(".repeat(1e5))',
  `${'['.repeat(1e5)}${']'.repeat(1e5)}`,
];

inEach(THREADS, ({ error, value }) => {
  test.each(SPINS)('times out: %s', async (script) => {
    const { message } = await error(script, { limits: { cpuMs: 50 } });
    expect(message).toContain('raising limits.cpuMs');
  });

  test.each(EXCESSES)('holds %s at %d: %s', async (name, limit, script) => {
    const { message } = await error(script, { limits: { [name]: limit } });
    expect(message).toContain(`raising limits.${name}`);
    expect(await value('export default 1')).toBe(1);
  });

  test.each(RECURSIONS)('makes runaway recursion a script error: %#', async (script) => {
    expect((await error(script)).message).toMatch(/stack overflow|nested|deep/);
    expect(await value('const f = (n) => n && f(n - 1) + 1; export default f(600)')).toBe(600);
  });

  test('ordinary data counts as its bytes, and a short sparse array crosses', async () => {
    const limits = { valueMb: 1 };
    const rows =
      'export default Array.from({ length: 20_000 }, (_, id) => ({ id, name: "Name " + id, price: id + 0.5 }))';
    expect(await value(rows, { limits })).toHaveLength(20_000);
    expect(await value('const byId = []; byId[5000] = 1; export default byId', { limits })).toHaveLength(5001);
  });

  test('an approval that blocks is off the clock', async () => {
    const approve = () => {
      for (const end = Date.now() + 2500; Date.now() < end; );
      return true;
    };
    expect(await value('note("a"); export default 1', { approve, limits: { wallMs: 2000 } })).toBe(1);
  });

  test('ends a flood of timers', async () => {
    expect((await error('for (;;) setTimeout(() => {}, 1e6)')).message).toContain('100000 timers');
  });

  test('ends a flood of calls that nothing awaits', async () => {
    const { message } = await error('for (;;) lab.never()', { limits: { cpuMs: Infinity } });
    expect(message).toContain('100000 calls');
  });
});

for (const mode of THREADS) {
  const { run, error, value } = useSandbox({ ...mode, kernel: trouble, contract: undefined });

  test(`${mode.thread}: counts results as memory only while they wait`, async () => {
    const limits = { memoryMb: 32, journalMb: 0 };
    const flood = 'for (let i = 0; i < 100; i++) host.big()';
    expect((await error(flood, { limits })).message).toContain('limits.memoryMb');
    await value('for (let i = 0; i < 50; i++) await host.big()', { limits });
  });

  test(`${mode.thread}: watches the clock between slow calls`, async () => {
    const result = await run('for (;;) host.busy()', { limits: { wallMs: 200 } });
    expect(result.error.message).toContain('limits.wallMs');
    expect(result.calls.length).toBeLessThan(20);
  });
}

const shout = () => {
  throw new Error('x'.repeat(2e6));
};
const loud = defineKernel({ services: { shout, later: async () => shout() }, loadModule: shout, onEnd: shout });

inEach(
  THREADS.map((mode) => ({ ...mode, kernel: loud, contract: undefined })),
  ({ run }) => {
    test.each(['try { shout() } catch {}', 'await later()', 'import "library"', '// onEnd throws'])(
      "the message of a host's error is held to valueMb: %s",
      async (script) => {
        const { error } = await run(script, { limits: { valueMb: 1 } });
        expect(error.message).toContain('limits.valueMb');
        expect(error.message.length + error.stack.length).toBeLessThan(25_000);
      },
    );
  },
);
