import { expect, test } from 'vitest';
import { MODES } from '../../fixtures/harness.ts';
import { inEachReal } from '../../fixtures/real-harness.ts';
import { events } from '../../fixtures/real-kernel.ts';

inEachReal(MODES, ({ run, value, error }) => {
  test('a generator is read whole, in batches', async () => {
    const result = await run('let sum = 0; for await (const { id } of feeds.rows(1000)) sum += id; export default sum');
    expect(result.value).toBe(499_500);
    expect(result.calls.length).toBeLessThan(100);
    expect(
      await value('const all = []; for await (const one of feeds.letters()) all.push(one); export default all'),
    ).toEqual(['a', 'b', 'c']);
  });

  test.each([
    ['break', 'for await (const { id } of feeds.rows(1e9)) if (id === 4) break'],
    ['an error', "for await (const { id } of feeds.rows(1e9)) if (id === 4) throw new Error('No')"],
    ['the end of the run', 'const rows = feeds.rows(1e9); for (let n = 0; n < 5; n++) await rows.next()'],
  ])('%s closes the source, which was never far ahead', async (_, script) => {
    await run(script);
    expect(events).toEqual([expect.stringMatching(/^rows closed at \d$/)]);
  });

  test('a long stream is read at most a batch ahead, and an error in that batch waits its turn', async () => {
    const pause = 'await new Promise((done) => setTimeout(done, 100))';
    await value(`for await (const { id } of feeds.rows(1e9)) if (id === 10_000) { ${pause}; break }`);
    expect(Number(events[0].replace('rows closed at ', ''))).toBeLessThanOrEqual(10_000 + 2 * 4096);
    const counting = 'let n = 0; try { for await (const _ of feeds.rows(1e9, 10_000)) n++ } catch { n = -n }';
    expect(await value(`${counting}; export default n`)).toBe(-10_000);
  });

  test('Stop cancels a stream that is waiting for its next chunk', async () => {
    const stop = new AbortController();
    const script = 'for await (const chunk of feeds.chunks()) console.log(chunk[0])';
    const result = await run(script, { signal: stop.signal, onLog: () => setTimeout(() => stop.abort(), 20) });
    expect([result.error.kind, result.logs[0].text, events]).toEqual(['cancelled', '7', ['chunks cancelled']]);
  });

  test("the source's error comes after the rows before it, at the loop's line", async () => {
    const result = await run('\nfor await (const { id } of feeds.rows(9, 5)) console.log(id)');
    expect(result.logs).toHaveLength(5);
    expect(result.error).toMatchObject({ kind: 'service', message: 'The cursor broke', line: 2 });
  });

  test('a plain for says what to write', async () => {
    expect((await error('for (const row of feeds.rows(1)) {}')).message).toContain('for await');
  });
});
