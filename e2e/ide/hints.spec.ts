import { expect, test } from '../support/ide.ts';

test('a failed run gives a hint, whose fix mends the script', async ({ ide, page }) => {
  const loaded = [];
  page.on('request', (request) => loaded.push(request.url()));
  await ide.open();
  await ide.run('console.log("fine");');
  await expect(ide.output).toContainText('fine');
  expect(loaded.filter((url) => /hint/.test(url))).toEqual([]);

  await ide.run('const orders = await orders.list({ limit: 2 });\nconsole.log("Found", orders.length);');
  await expect(ide.output).toContainText('orders is not initialized');
  await expect(ide.output).toContainText('The variable orders on line 1 hides the service');
  await ide.button('Rename to myOrders').click();
  await expect(ide.button('Rename to myOrders')).toBeHidden();
  await ide.button('Run').click();
  await expect(ide.output).toContainText('Found 2');
});
