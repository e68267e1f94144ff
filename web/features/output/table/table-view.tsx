import type { VNode } from 'preact';
import { zoneOf } from '../../../../core/kernel.ts';
import { cellOf, plural } from '../../../../sandbox/words.ts';
import { writeCsv } from '../../../../tables/csv.ts';
import { saveFile } from '../../../browser/save-file.ts';
import { Button } from '../../../controls/button.tsx';
import type { OutputOf } from '../../../model/output/output.ts';
import { DOWNLOAD_ICON } from '../parts/download-view.tsx';
import { Figure } from '../parts/figure.tsx';
import { Grid } from './grid.tsx';
import { stateOf } from './table-state.ts';

function exportCsv(table: OutputOf<'table'>): void {
  const cells = stateOf(table).rows.value.map((row) => table.columns.map((column) => cellOf(row, column)));
  const { locale } = new Intl.NumberFormat().resolvedOptions();
  saveFile(
    `${table.title || 'table'}.csv`,
    writeCsv([table.columns, ...cells], locale, zoneOf(table.timeZone)),
    'text/csv',
  );
}

export function TableView({ table }: { table: OutputOf<'table'> }): VNode {
  const hasColumns = table.columns.length > 0;
  const tools = hasColumns && (
    <Button label="Export CSV" look="quiet" icon={DOWNLOAD_ICON} onClick={() => exportCsv(table)} />
  );
  return (
    <Figure title={table.title} note={plural(table.rows.length, 'row')} tools={tools}>
      {hasColumns ? <Grid table={table} /> : <p class="output-empty">There is nothing in this table.</p>}
    </Figure>
  );
}
