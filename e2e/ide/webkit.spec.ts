import { test as base, expect } from '@playwright/test';
import { findWebKit } from '../../tools/browsers.js';
import { hostOrigins } from '../support/host-page.ts';
import { startWebKit } from '../support/webkit.ts';

const driver = findWebKit();
base.skip(!driver, 'WebKitWebDriver is not installed');

const test = base.extend({
  webkit: async ({ baseURL: _ }, use) => {
    const webkit = await startWebKit(driver);
    await use({ ...webkit, shows: (text) => expect.poll(webkit.text).toContain(text) });
    await webkit.close();
  },
});

test('in WebKit, a script is checked, asks, queries the database and changes it', async ({ webkit, baseURL }) => {
  await webkit.goto(`${baseURL}#example=refund-an-order`);
  await webkit.shows('No problems');
  await webkit.click('button[aria-label=Run]');
  await webkit.type('[aria-label=Output] input', '\uE007');
  await webkit.shows('Refund £46.82 to Eleanor Thomas?');
  await webkit.click('[aria-label=Output] fieldset button');
  await webkit.shows('Why?');
  await webkit.type('[aria-label=Output] input', '\uE007');
  await webkit.shows('Refunded.');
  await webkit.shows('Finished');
});

test("in WebKit, an embed makes 10,000 synchronous calls to the page's services", async ({ webkit, baseURL }) => {
  await webkit.goto(hostOrigins().crossSite);
  const seen = await webkit.evaluate(async (site) => {
    const { embed } = await import(`${site}embed.js`);
    let calls = 0;
    const files = { 'main.ts': 'let sum = 0; for (let i = 0; i < 10_000; i++) sum += next(); export default sum' };
    const pad = await embed(a, { services: { next: () => ++calls }, mode: 'run', files });
    const { value, error } = await pad.run();
    return { value, error: error?.message ?? null, calls };
  }, baseURL);
  expect(seen).toMatchObject({ value: (10_000 * 10_001) / 2, error: null, calls: 10_000 });
});
