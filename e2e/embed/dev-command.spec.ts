import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { startCommand } from '../support/command-server.ts';
import { hostOrigins, test } from '../support/host-page.ts';

const { crossSite } = hostOrigins();
const KERNEL = `import { defineKernel } from 'kernelpad';
  import { twice } from 'twice';
  import { rate } from './rate';
  export default defineKernel({ services: { rate: (): number => twice(rate) } });`;

let folder: string;
let url: string;
let stop: () => Promise<unknown>;
const write = (name: string, text: string) => writeFileSync(join(folder, name), text);

test.beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'kernelpad-dev-'));
  for (const name of ['C# tools?', 'node_modules/twice']) mkdirSync(join(folder, name), { recursive: true });
  write('node_modules/twice/index.js', 'exports.twice = (n) => n * 2;');
  write('C# tools?/kernel.ts', KERNEL);
  write('C# tools?/rate.ts', 'export const rate = 1;');
  ({ url, stop } = await startCommand(['dev', join(folder, 'C# tools?/kernel.ts'), '--allow-origin', crossSite]));
});

test.afterAll(async () => {
  await stop();
  rmSync(folder, { recursive: true });
});

test('kernelpad dev serves eight embeds on a page, and reloads all when the kernel changes', async ({ host, page }) => {
  await host.open(`${crossSite}/isolated`);
  await page.evaluate(async (url) => {
    const options = { url, mode: 'run', files: { 'main.ts': 'export default rate()' } };
    window.pads = [];
    while (pads.length < 8) pads.push(await embed(a, options));
  }, url);
  const values = () => page.evaluate(() => Promise.all(pads.map(async (pad) => (await pad.run()).value)));
  expect(await values()).toEqual(Array(8).fill(2));
  expect(await page.frames()[1].evaluate(() => crossOriginIsolated)).toBe(true);

  write('C# tools?/rate.ts', 'export const rate = 5;');
  await expect.poll(values).toEqual(Array(8).fill(10));
});
