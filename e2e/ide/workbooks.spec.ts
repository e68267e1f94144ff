import { readFileSync } from 'node:fs';
import { openTable } from '../../tables/files.ts';
import { writeWorkbook } from '../../tables/xlsx.ts';
import { expect, test } from '../support/ide.ts';

test.use({ timezoneId: 'America/New_York', locale: 'hr-HR' });

test('a workbook is read by sheet, shown in its order, exported and downloaded', async ({ ide, page }) => {
  const save = async (button) => {
    const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
    return readFileSync(await download.path());
  };
  const header = ['Store', '2026', 'Opened', 'Checked'];
  const rows = [
    ['Café', 10, new Date('2026-04-01T09:30Z'), '3. listopada 2026'],
    ['=York', 'TBC', null, null],
    ['Hull', 20, null, null],
    ['Total', 30],
  ];
  const bytes = await writeWorkbook([
    { name: 'Cover', rows: [['Hello']] },
    { name: 'Sales', header, rows },
  ]);
  await ide.open();
  await ide.run(`const rows = input.table('Sales', { columns: ['Store'] });
output.table(rows);
output.download('report.xlsx', { Sales: rows, Stock: [{ left: 2 }] });
output.download('names.csv', 'Café');`);
  await ide.output.locator('[type=file]').setInputFiles({ name: 'a.xlsx', mimeType: '', buffer: Buffer.from(bytes) });
  const choose = (name) => ide.output.getByRole('radio', { name }).check();
  await choose('Cover');
  await expect(ide.output.getByRole('alert')).toContainText('no column named "Store"');
  await choose('Sales');
  await choose('totals, to leave out');
  await expect(ide.output).toContainText('except for "TBC" on row 3');
  await choose('numbers, with that cell empty');
  await ide.button('Use this table').click();

  await expect(ide.output.getByRole('columnheader')).toHaveText(header);
  // In Polish, listopad is November.
  await expect(ide.output.getByRole('row').nth(1).getByRole('cell')).toHaveText([
    'Café',
    '10',
    '2026-04-01 09:30',
    '2026-10-03',
  ]);
  for (const name of ['Export Excel', /Download report.xlsx/]) {
    const table = (await openTable(await save(ide.output.getByRole('button', { name }))))(
      ['Store'],
      name === 'Export Excel' ? {} : { sheet: 'Sales' },
    );
    expect(table.columns.map((column) => column.name)).toEqual(header);
    expect(table.rows).toMatchObject([{ Opened: rows[0][2] }, { Store: '=York', 2026: null }, { 2026: 20 }]);
  }
  expect(String(await save(ide.output.getByRole('button', { name: /Download names.csv/ })))).toBe('\uFEFFCafé');
});
