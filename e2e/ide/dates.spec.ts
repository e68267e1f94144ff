import { expect, test } from '../support/ide.ts';

test.use({ timezoneId: 'America/New_York' });

test('a typed date and those of a file keep their day west of Greenwich', async ({ ide, page }) => {
  await ide.open();
  await ide.run(`const day = input.date('Day?');
const rows = input.table('File');
output.table(rows);
console.log('read', day.toLocaleDateString('en-US'), rows[0].opened.getHours(), new Date(2026, 2, 8, 3).toISOString());`);
  await ide.output.getByLabel('Day?').fill('2026-04-01');
  await page.keyboard.press('Enter');
  const buffer = Buffer.from('day,opened,sent\n2026-04-01,2026-04-01 01:30,2026-04-01T09:30+02:00');
  await ide.output.locator('[type=file]').setInputFiles({ name: 'rows.csv', mimeType: '', buffer });
  await ide.button('Use this table').click();
  await expect(ide.output).toContainText('read 4/1/2026 1 2026-03-08T07:00:00.000Z');
  await expect(ide.output.locator('td')).toHaveText(['2026-04-01', '2026-04-01 01:30', '2026-04-01 03:30']);
});
