import { expect, test } from 'vitest';
import { THREADS } from '../../fixtures/harness.ts';
import { inEachReal } from '../../fixtures/real-harness.ts';

inEachReal(THREADS, ({ value }) => {
  test('a million rows pass under 32 MB', { timeout: 120_000 }, async () => {
    const script =
      'let count = 0; for await (const { name } of feeds.rows(1e6)) count += name ? 1 : 0; export default count';
    expect(await value(script, { limits: { memoryMb: 32, cpuMs: 60_000, wallMs: 100_000 } })).toBe(1e6);
  });
});
