import { expect, test } from '../support/ide.ts';

test.use({ viewport: { width: 1440, height: 820 }, timezoneId: 'America/Los_Angeles' });

test('values stand beside the code, and a line is tried', async ({ ide, page }) => {
  const values = page.locator('.editor-value');
  const prompt = page.getByRole('combobox', { name: 'Try a line' });
  await ide.open();
  expect(await ide.code.evaluate((lines) => lines.offsetWidth <= lines.closest('.editor').clientWidth)).toBe(true);

  await test.step('values', async () => {
    await ide.run(
      "const toys = await products.list('Toys');\nlet count = 0;\nfor (const toy of toys) {\n  count++;\n}",
    );
    await expect(ide.code).toContainText(/count\+\+;\s+250\s\(last\sof\s250\)/);
    await values.filter({ hasText: /250\srows/ }).click();
    await expect(ide.output.getByRole('table', { name: 'toys, at line 1' })).toBeVisible();
    await page.screenshot({ path: test.info().outputPath('values.png') });
    await ide.button('Values').click();
    await expect(values).toHaveCount(0);
    await ide.button('Values').click();
    await expect(values.first()).toBeVisible();
    await ide.write('const a = 1;');
    await expect(values).toHaveCount(0);
  });

  await test.step('the prompt', async () => {
    await prompt.pressSequentially('products.setP');
    await expect(page.getByRole('option')).toHaveText(['setPrice', 'setPrices']);
    await page.screenshot({ path: test.info().outputPath('prompt.png') });
    await prompt.press('Enter');
    await prompt.pressSequentially("('00123', 777)");
    await prompt.press('Enter');
    await expect(ide.output).toContainText('only a preview of products.setPrice');
    await prompt.fill("(await products.find('00123')).price === 777");
    await prompt.press('Enter');
    await expect(ide.output).toContainText('Resultfalse');
    await expect(ide.output.getByText('false', { exact: true })).toBeInViewport();
    await prompt.fill("products.list('To");
    await page.getByRole('option', { name: 'Toys' }).click();
    await expect(prompt).toHaveValue("products.list('Toys");
    await prompt.press('ArrowUp');
    await expect(prompt).toHaveValue(/=== 777$/);
  });

  await test.step('breakpoints survive a reload', async () => {
    await ide.code.click();
    await page.keyboard.press('F9');
    await page.reload();
    await expect(page.locator('.editor-breakpoint')).toHaveCount(1);
  });
});

test('the tutorial goes from a workbook to a chart that fills the window', async ({ ide, page }) => {
  const tutorial = page.getByRole('region', { name: 'Tutorial' });
  async function runStep(number) {
    await tutorial
      .getByRole('button', { name: 'Open in the editor' })
      .nth(number - 1)
      .click();
    await ide.button('Run').click();
  }
  await ide.open();
  await expect(ide.button('reader')).toContainText('Function');
  await ide.button('Tutorial').click();
  await runStep(2);
  const saving = page.waitForEvent('download');
  await ide.output.getByRole('button', { name: /practice\.xlsx/ }).click();
  const workbook = test.info().outputPath('practice.xlsx');
  await (await saving).saveAs(workbook);

  await runStep(6);
  await ide.output.locator('[type=file]').setInputFiles(workbook);
  await ide.button('Use this table').click();
  await expect(ide.output.locator('canvas')).toBeVisible();
  await expect(ide.code).toContainText(/4\srows/);
  await page.screenshot({ path: test.info().outputPath('tutorial.png') });
  await ide.button('Fill the window').click();
  await expect(ide.output.locator('canvas')).toBeInViewport({ ratio: 1 });
  expect((await ide.output.boundingBox()).width).toBe(1440);
  await page.screenshot({ path: test.info().outputPath('filled.png') });
  await ide.button('Fill the window').click();
  await ide.button('Back to Help').click();
  await expect(ide.button('Tutorial')).toBeFocused();
});
