import type { Page } from '@playwright/test';
import { test as embedTest } from '../support/host-page.ts';
import { expect, test } from '../support/ide.ts';

function debuggerOn(page: Page) {
  const pane = page.getByRole('region', { name: 'Variables' });
  const box = (line: number) => page.locator('.line-numbers', { hasText: new RegExp(`^${line}$`) }).boundingBox();
  return {
    pane,
    dots: page.locator('.editor-breakpoint'),
    at: (line: number, file = 'main.ts') =>
      expect(pane.getByRole('status')).toHaveText(`Paused at line ${line} of ${file}`),
    async clickGutter(line: number, button: 'left' | 'right' = 'left') {
      const { x, y } = await box(line);
      await page.mouse.click(x - 10, y + 10, { button });
    },
    expectMarked: (line: number) =>
      expect(async () =>
        expect((await page.locator('.editor-paused-line').boundingBox()).y).toBe((await box(line)).y),
      ).toPass(),
  };
}

test('steps go both ways, with variables, watches, hovers and conditions', async ({ ide, page }) => {
  await ide.open();
  const { pane, at, dots, clickGutter, expectMarked } = debuggerOn(page);
  await ide.write(`const cart = { total: 0, tags: ['<b>'] };
function add(price: number) {
  cart.total += price;
}
for (const price of [1, 2, 3]) {
  add(price);
  console.log('added', price);
}`);
  await ide.button('Debug').click();
  await at(1);
  await expect(ide.help).toBeHidden();
  await ide.button('Step over').click();
  await at(5);
  await expectMarked(5);
  await pane.getByRole('button', { name: /^cart:/ }).click();
  const watch = pane.getByRole('textbox');
  for (const expression of ['cart.total * 10', 'missing']) {
    await watch.fill(expression);
    await watch.press('Enter');
  }
  await expect(pane).toContainText(/missing: ReferenceError/);

  await clickGutter(3, 'right');
  await page.getByLabel('Pause on line 3 only when').fill('price === 2');
  await page.keyboard.press('Enter');
  await page.keyboard.press('F5');
  await at(3);
  await expect(pane).toContainText('price: 2');
  await expect(pane.getByText('total: 1', { exact: true })).toBeVisible();
  await expect(pane).toContainText('cart.total * 10: 10');
  await pane.getByRole('button', { name: 'main.ts:6' }).click();
  await expectMarked(6);

  await page.keyboard.press('Shift+F11');
  await at(7);
  await expect(pane.getByText('total: 3', { exact: true })).toBeVisible();
  await ide.button('Step back').click();
  await at(6);
  await expect(pane.getByText('total: 1', { exact: true })).toBeVisible();
  await page.keyboard.press('F11');
  await at(3);
  await ide.code.locator('.view-line', { hasText: '+=' }).getByText('price').hover();
  await expect(ide.hover).toContainText('price = 2');
  await ide.button('Reverse continue').click();
  await at(1);

  await clickGutter(3, 'right');
  await page.getByLabel('Pause on line 3 only when').fill('prize === 2');
  await page.keyboard.press('Enter');
  await page.keyboard.press('F5');
  await expect(pane).toContainText(/condition has a mistake.*prize/);

  await ide.code.click();
  await page.keyboard.type('zzz');
  await expect(ide.code).not.toContainText('zzz');
  await ide.button('Services').click();
  await expect(ide.help).toBeVisible();
  await clickGutter(3);
  await expect(dots).toHaveCount(0);
  await ide.button('Continue').click();
  await expect(ide.status).toContainText('Finished');
  await expect(ide.output.getByText(/^added/)).toHaveText(['added 1', 'added 2', 'added 3']);
});

test('breakpoints follow their line, file and script, and an uncaught error pauses', async ({ ide, page }) => {
  await ide.open();
  const { pane, at, dots, expectMarked } = debuggerOn(page);
  const name = page.getByRole('region', { name: 'Files' }).getByRole('textbox');
  await ide.write(`import { tax } from './tax';\ntax(5);`);
  await ide.button('Add a file').click();
  await name.fill('tax');
  await name.press('Enter');
  await ide.write(`export function tax(net: number) {\n  const rate = 0.2;\n  throw new Error('No tax on ' + net);\n}`);
  for (const key of ['ArrowUp', 'ArrowUp', 'F9', 'ControlOrMeta+Home', 'Enter']) await page.keyboard.press(key);
  await ide.button('Rename tax.ts').click();
  await name.fill('vat');
  await name.press('Enter');
  await expect(dots).toHaveCount(1);
  await ide.button('main.ts').click();
  await expect(dots).toHaveCount(0);

  await ide.button('Debug').click();
  await at(3, 'vat.ts');
  await expect(ide.code).toContainText('const rate');
  await expectMarked(3);
  await ide.button('Continue').click();
  await expect(pane).toContainText('Failed at line 4 of vat.ts');
  await expect(pane).toContainText('Error: No tax on 5');
  await expect(pane).toContainText('rate: 0.2');
  await pane.getByRole('button', { name: 'main.ts:2' }).click();
  await expect(ide.code).toContainText('tax(5)');

  await page.evaluate(() => {
    location.hash = '#example=raise-prices';
  });
  await expect(pane).toBeHidden();
  await expect(ide.code).toContainText('teapot');
  await expect(dots).toHaveCount(0);
  await page
    .getByRole('button', { name: /^Best stores/ })
    .first()
    .click();
  await ide.button('vat.ts').click();
  await expect(dots).toHaveCount(1);
});

test('on a narrow screen, `debugger;` pauses and Stop rolls back', async ({ ide, page }) => {
  await ide.open();
  await page.setViewportSize({ width: 480, height: 800 });
  const readPrice = `const [{ sku, price }] = await products.search('teapot');\nconsole.log('Price', price);\n`;
  await ide.write(`${readPrice}await products.setPrice(sku, 999);\ndebugger;`);
  await ide.button('Debug').click();
  await debuggerOn(page).at(4);
  for (const width of [980, 760, 700, 480]) {
    await page.setViewportSize({ width, height: 800 });
    for (const name of ['Run', 'Debug', 'Continue']) await expect(ide.button(name)).toBeInViewport({ ratio: 1 });
  }
  await ide.button('Stop').click();
  await expect(ide.status).toContainText('Stopped');
  const before = await ide.output.getByText(/^Price /).textContent();
  await ide.run(readPrice);
  await expect(ide.status).toContainText('Finished');
  await expect(ide.output.getByText(/^Price /)).toHaveText(before);
});

embedTest(
  'a read-only embed has each effect once, steps through its last run, and says when it cannot go back',
  async ({ host, page }) => {
    const code = `const counter = (start: number) => async () => {
  await tick(start);
  debugger;
};
await counter(7)();
if (await isLast()) await text();
debugger;`;
    await host.open();
    await page.evaluate(async (code) => {
      a.style.height = '760px';
      window.ticks = 0;
      const services = { tick: () => ++window.ticks, isLast: () => window.ticks > 1, text: () => 'x'.repeat(200_000) };
      await embed(a, { services, files: { 'main.ts': code }, mode: 'read', limits: { journalMb: 0.1 } });
    }, code);
    const ide = host.ide();
    const { pane, at } = debuggerOn(page.frameLocator('#a iframe'));
    const step = async (name: string, line: number) => {
      await ide.button(name).click();
      await at(line);
    };

    await step('Debug', 3);
    await expect(pane).toContainText(/Closure.*start: 7/);
    await step('Step back', 2);
    await step('Step over', 3);
    await step('Continue', 7);
    await ide.button('Continue').click();
    await expect(ide.status).toContainText('Finished');

    await ide.button('Trace').click();
    await step('Step through', 3);
    await expect(pane).toContainText('Nothing is changed');
    await ide.button('Stop').click();
    await expect(pane).toBeHidden();
    expect(await page.evaluate(() => window.ticks)).toBe(1);

    await step('Debug', 3);
    await step('Continue', 7);
    await expect(pane).toContainText('You cannot step back');
    await expect(ide.button('Step back')).toBeDisabled();
  },
);

embedTest('a library is stepped into and out of, and no effect is repeated', async ({ host, page }) => {
  const code = `import { describe } from 'tools';
await tick();
const text = describe((row) => row.total);
console.log(text);`;
  await host.open();
  await page.evaluate(async (code) => {
    a.style.height = '760px';
    window.ticks = 0;
    const kernel = defineKernel({
      services: { tick: () => ++window.ticks },
      loadModule: () => 'export function describe(pick) { const label = "picks "; return label + pick }',
    });
    await embed(a, { kernel, files: { 'main.ts': code } });
  }, code);
  const ide = host.ide();
  const { pane, at } = debuggerOn(page.frameLocator('#a iframe'));

  await ide.button('Debug').click();
  await at(2);
  await ide.button('Step over').click();
  await at(3);
  await ide.button('Step into').click();
  await expect(pane.getByRole('status')).toHaveText('Paused at a line in a library');
  await ide.button('Step over').click();
  await expect(pane).toContainText("label: 'picks '");
  await ide.button('Step out').click();
  await at(4);
  await ide.button('Continue').click();
  await expect(ide.output).toContainText('picks (row) => row.total');
  expect(await page.evaluate(() => window.ticks)).toBe(1);
});
