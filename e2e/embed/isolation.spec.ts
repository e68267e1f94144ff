import { expect } from '@playwright/test';
import { hostOrigins, test } from '../support/host-page.ts';
import { serveSite } from '../support/site-server.ts';

const ISOLATED = `${hostOrigins().crossSite}/isolated`;
/** As docs/embedding.md gives them. */
const headers = { 'cross-origin-embedder-policy': 'require-corp', 'cross-origin-resource-policy': 'cross-origin' };

test('in an isolated page, a site with the headers waits by Atomics', async ({ host, page }) => {
  const site = await serveSite(process.env.KERNELPAD_BUILT, 0, { headers });
  try {
    await host.open(ISOLATED);
    const first = await page.evaluate(async (url) => {
      const files = { 'main.ts': 'let sum = 0; for (let i = 0; i < 600; i++) sum += one(); export default sum;' };
      window.pad = await embed(a, { url, services: { one: () => 1 }, files, mode: 'run' });
      return (await pad.run()).value;
    }, site.url);
    expect([first, await page.frames()[1].evaluate(() => crossOriginIsolated)]).toEqual([600, true]);

    const [worker] = page.workers();
    await worker.evaluate(() => {
      const { wait } = Atomics;
      self.waits = 0;
      Atomics.wait = (...args) => ++self.waits && wait(...args);
    });
    expect(await page.evaluate(async () => (await pad.run()).value)).toBe(600);
    expect(await worker.evaluate(() => self.waits)).toBeGreaterThan(0);
  } finally {
    site.close();
  }
});

test('in an isolated page, a site without them is refused with the cause', async ({ host, page }) => {
  await host.open(ISOLATED);
  await expect(page.evaluate(() => embed(a, { services: {} }))).rejects.toThrow('an isolated page COEP and CORP');
});
