import { gzipSync } from 'node:zlib';
import { expect, test } from '../support/ide.ts';

test('offers what the sandbox has and nothing else', async ({ ide, page }) => {
  await ide.open();
  await ide.write('document.title;\nawait fetch("x");');
  await expect(ide.script).toContainText('2 problems');
  await page.keyboard.press('F8');
  await expect(ide.script).toContainText("Cannot find name 'document'. Scripts do not have it.");
  await ide.write(
    `import { stock } from 'kernel';\nconst id = (x) => x;\nsetTimeout(id, 1, await stock.store('York'));`,
  );
  await expect(ide.script).toContainText('No problems');
});

test('explains a method on hover, and its parameters while they are typed', async ({ ide, page }) => {
  await ide.open();
  await ide.write('orders.refund');
  await ide.pointAtLineEnd();
  await expect(ide.hover).toContainText('Refunds a whole order');
  await page.keyboard.type('(1,');
  await expect(page.locator('.parameter-hints-widget')).toContainText('Why, in a few words');
});

test('a quote offers the choices of a literal union', async ({ ide, page }) => {
  await ide.open();
  await ide.write('orders.salesBy');
  await page.keyboard.type("('");
  await expect(ide.completions).toHaveText(['category', 'day', 'month', 'product', 'region', 'store']);
});

test('the contract completes members until TypeScript is up, and none comes twice afterwards', async ({
  ide,
  page,
}) => {
  let release: () => void;
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.context().route('**/typescript.worker-*', async (route) => {
    // A tiny chunk of the same name only holds the worker's address.
    const response = await route.fetch();
    if ((await response.body()).length > 1000) await held;
    await route.fulfill({ response });
  });
  await page.goto('./');
  await ide.write('orders');
  await page.keyboard.type('.');
  const members = ['find', 'list', 'refund', 'salesBy', 'sold'];
  await expect(ide.completions).toHaveText(members);
  await expect(ide.completionDocs).toContainText('Looks up one order');
  await expect(ide.script).toContainText('Checking…');

  release();
  await expect(ide.script).toContainText('1 problem');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+Space');
  await expect(ide.completions).toHaveText(members);
  await expect(ide.completionDocs).toContainText('(method)');
  const overflow = () => ide.completionDocs.locator('.body').evaluate((box) => box.scrollHeight - box.clientHeight);
  await expect.poll(overflow).toBe(0);
});

test('under 100 kB of script makes the example readable, Help work and Run ready', async ({ ide, page }) => {
  const scripts = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
  // Monaco never arrives.
  await page.route('**/assets/start-*.js', () => {});
  await page.goto('./', { waitUntil: 'commit' });
  await expect(ide.script).toContainText("await orders.salesBy('store'");
  await ide.help.getByRole('searchbox').fill('refund');
  await expect(ide.button('orders.refund')).toBeVisible();
  const sizes = (await Promise.all(scripts)).map((body) => gzipSync(body).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(100_000);

  await ide.button('Run').click();
  await expect(ide.output).toContainText('sold £');
  await expect(ide.code).toHaveCount(0);
});

test('typing and completing begin before Monaco, which goes on from the same place', async ({ ide, page }) => {
  let release: () => void;
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route('**/assets/start-*.js', (route) => held.then(() => route.continue()));
  await page.goto('./', { waitUntil: 'commit' });
  const choices = ide.script.getByRole('option');
  await ide.script.getByRole('textbox').fill('// orders.');
  await expect(choices).toHaveCount(0);
  await page.keyboard.type('\norders.');
  await expect(choices).toHaveText(['find', 'list', 'refund', 'salesBy', 'sold']);
  await page.keyboard.type('S');
  await expect(choices).toHaveText(['salesBy', 'sold']);

  // Monaco waits while the list is open.
  const arrived = page.waitForEvent('requestfinished', (request) => /start-.*js$/.test(request.url()));
  release();
  await arrived;
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(ide.code).toContainText('orders.sold');
  await page.keyboard.type('.name');
  await expect(ide.code).toContainText('orders.sold.name');
  await expect(async () => {
    await page.keyboard.press('ControlOrMeta+z');
    await expect(ide.code).toContainText('salesBy', { timeout: 300 });
  }).toPass();
});

test('Add await, Format, a declaration and back, and a way out by keyboard', async ({ ide, page }) => {
  await ide.open();
  await ide.write('console.log( orders.find(17).id+1 )');
  await ide.button('1 problem').click();
  await expect(ide.script).toContainText('orders.find gives a promise of an answer');
  await page.keyboard.press('Escape');
  await page.keyboard.press('ControlOrMeta+.');
  await expect(page.locator('.action-widget').first()).toContainText('Add await');
  await page.keyboard.press('Enter');
  await expect(ide.script).toContainText('No problems');
  await ide.button('Format').click();
  await expect(ide.code).toHaveText('console.log((await orders.find(17)).id + 1)');

  await ide.write('const  a=orders.refund');
  await page.keyboard.press('Shift+Alt+F');
  await expect(ide.code).toHaveText('const a = orders.refund');
  await page.keyboard.press('F12');
  await expect(ide.script).toContainText('Read only');
  await page.keyboard.type('zzz');
  await expect(ide.code).toContainText(/@param\sreason.*refund\(id/);
  await expect(ide.code).not.toContainText('zzz');
  await ide.button('Back to your script').click();
  await expect(ide.code).toHaveText('const a = orders.refund');
  // Read in one step, since Monaco replaces a line's element when its colours arrive.
  const width = await ide.code.evaluate((lines) => lines.querySelector('.view-line > span').offsetWidth);
  await ide.code.click({ position: { x: width - 12, y: 22 }, modifiers: ['ControlOrMeta'] });
  await expect(ide.script).toContainText('kernel.d.ts');
  await page.keyboard.press('Escape');

  await expect(ide.script.getByText('Esc, then Tab, leaves the editor')).toBeVisible();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  await expect(ide.script.getByRole('textbox')).not.toBeFocused();
  await expect(ide.code).toHaveText('const a = orders.refund');
});

test('a type error does not block Run, and Undo stays within its script', async ({ ide, page }) => {
  await ide.open();
  await ide.run("const n: number = 'seven'; console.log(`${n}` + Object.groupBy([1], String)[1]);");
  await expect(ide.script).toContainText('1 problem');
  await expect(ide.output).toContainText('seven1');
  await ide.button('Examples').click();
  await page.getByRole('list', { name: 'Examples' }).getByRole('button').first().click();
  await expect(ide.code).not.toContainText('seven');
  await ide.code.click();
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.type('// mine');
  await expect(ide.code).toContainText('// mine');
  await expect(ide.code).not.toContainText('seven');
});
