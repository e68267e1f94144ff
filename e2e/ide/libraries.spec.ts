import { expect, test } from '../support/ide.ts';

test('a library is completed, imported, checked, run and described, and downloads only then', async ({ ide, page }) => {
  const parts = [];
  page.on('request', (request) => parts.push(...(/(?:date-fns|decimal-js)-[a-z]+/.exec(request.url()) ?? [])));
  await ide.open();
  await ide.write('// Next week\n');
  await page.keyboard.type('const day = addBusinessD');
  await expect(ide.completions.first()).toHaveText('addBusinessDays');
  expect(parts).toEqual([]);
  await page.screenshot({ path: '/tmp/libs-try/1.png' });
  await page.keyboard.press('Enter');
  await expect(ide.code).toContainText("import { addBusinessDays } from 'date-fns';");
  await page.keyboard.insertText('(0);');
  await expect(ide.script).toContainText('1 problem');
  expect(parts).toEqual(['date-fns-types']);

  await ide.run("import { format } from 'date-fns';\nconsole.log(format(new Date(2025, 0, 6), 'EEEE'));");
  await expect(ide.output).toContainText('Monday');
  await ide.help.getByRole('searchbox').fill('addDays');
  await ide.button('addDays').click();
  await expect(ide.help).toContainText('Add the specified number of days');
  expect(parts).toEqual(['date-fns-types', 'date-fns-code', 'date-fns-docs']);
  await page.screenshot({ path: '/tmp/libs-try/2.png' });
  await ide.help.getByRole('searchbox').fill('');
  await ide.button('date-fns').click();
  await page.screenshot({ path: '/tmp/libs-try/3.png' });
});
