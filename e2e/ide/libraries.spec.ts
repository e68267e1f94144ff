import { expect, test } from '../support/ide.ts';

test('a library is completed, imported, checked, run and described, and downloads only then', async ({ ide, page }) => {
  const parts = [];
  page.on('request', (request) =>
    parts.push(...(/(?:date-fns|decimal-js)-(?:code|types|docs)/.exec(request.url()) ?? [])),
  );
  await ide.open();
  await ide.write('// Next week\n');
  await page.keyboard.type('const day = addBusinessD');
  await expect(ide.completions.first()).toHaveText('addBusinessDays');
  expect(parts).toEqual([]);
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
});
