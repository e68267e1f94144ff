import { expect } from '@playwright/test';
import { test } from '../support/host-page.ts';

test("a page gets a workbook's bytes, and answers with them", async ({ host, page }) => {
  await host.open();
  const [refused, read] = await page.evaluate(async () => {
    const pad = await embed(a, { services: {}, mode: 'run' });
    const run = (text, options) => pad.setFiles({ 'main.ts': text }).then(() => pad.run(options));
    const { outputs } = await run('output.download("a.xlsx", { A: [{ n: 1 }], B: [{ n: 5 }, { n: "TBC" }] })');
    const bytes = outputs[0].content;
    const source = 'export default input.table("T")';
    return [await run(source, { ask: () => bytes }), await run(source, { ask: () => ({ bytes, sheet: 'B' }) })];
  });
  expect(refused.error.message).toContain('cannot be read. Which sheet has the table?');
  expect(read).toMatchObject({ value: [{ n: '5' }, { n: 'TBC' }], logs: [{ level: 'warn' }] });
});
