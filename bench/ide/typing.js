import assert from 'node:assert/strict';
import { duration, median } from '../measure.js';
import { METHODS, SERVICES } from './sites.js';

const KEY_GAP_MS = 100;

/** Runs in the frame. Notes the time from each key, as the browser stamped it, to the end of the next paint. */
export function timeKeys() {
  window.delays = [];
  const onKey = ({ timeStamp }) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => delays.push(performance.now() - timeStamp);
    requestAnimationFrame(() => port2.postMessage(0));
  };
  // A key's text goes in after its keydown, so a frame between the two would show nothing of it.
  addEventListener('keypress', onKey, { capture: true });
}

/** Types in a frame that runs `timeKeys`, and gives each key's delay. */
export async function typeTimed(frame, text) {
  await frame.page().keyboard.type(text, { delay: KEY_GAP_MS });
  await frame.waitForFunction((count) => delays.length === count, text.length);
  return frame.evaluate(() => delays.splice(0));
}

export const keysRow = (title, delays) => [
  title,
  delays.length,
  duration(median(delays)),
  duration(Math.max(...delays)),
];

/** The delay of each key typed in the editor, and then in Help's search, with the large kernel. */
export async function typeInLargeKernel(page, server) {
  const framed = page.waitForEvent('framenavigated', (frame) => frame.url().includes('/ours/'));
  await page.goto(`${server.url}/large.html`);
  const frame = await framed;
  await frame.getByText('No problems').waitFor();
  await frame.evaluate(timeKeys);

  const [service, method] = [`service${SERVICES - 1}`, `method${METHODS - 1}`];
  const code = `const rows = await ${service}.${method}(7); await service42.method3(rows.length);`;
  await frame.locator('.view-lines').click();
  await page.keyboard.press('ControlOrMeta+End');
  const editor = await typeTimed(frame, code);
  assert.equal(
    (await frame.locator('.view-lines').textContent()).replace(/\s/g, ''),
    `export {};${code}`.replace(/\s/g, ''),
  );

  await frame.getByRole('searchbox', { name: 'Search services' }).focus();
  const help = await typeTimed(frame, `finds records ${service} ${method}`);
  assert.deepEqual(await frame.locator('.help-matches > li > button > code').allTextContents(), [
    `${service}.${method}`,
  ]);
  return { editor, help };
}
