import { expect, test } from '../support/ide.ts';

test('a newcomer completes a method, finds it in Help and gets an answer from the database', async ({ ide, page }) => {
  await ide.open();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Retail back office');
  await expect(ide.code).toContainText('orders.salesBy');
  await expect(ide.script).toContainText('No problems');

  await ide.code.click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('console.log("Total:", (await orders.');
  await expect(ide.completions).toHaveText(['find', 'list', 'refund', 'salesBy', 'sold']);
  await expect(ide.completionDocs).toContainText('Looks up one order');

  await page.keyboard.press('Enter');
  await expect(ide.button('find')).toHaveAttribute('aria-expanded', 'true');
  await expect(ide.help).toContainText('orders.find(id: number): Promise<Order>');

  await page.keyboard.type('(17)).total)');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(ide.output).toContainText(/sold £[\d.]+ in \d+ orders/);
  await expect(ide.output).toContainText(/Total: \d+/);
  await expect(ide.status).toContainText('2 service calls');
});

test('an example opens beside one’s own work, which stays in the library', async ({ ide, page }) => {
  await ide.open();
  await ide.write('// my own work');
  await ide.button('Examples').click();
  await page.getByRole('button', { name: 'Low stock' }).click();
  await expect(ide.code).toContainText('stock.low');
  const rows = page.getByRole('region', { name: 'Library' }).getByRole('listitem');
  await expect(rows).toHaveCount(2);
  await rows.last().click();
  await expect(ide.code).toHaveText('// my own work');
});
