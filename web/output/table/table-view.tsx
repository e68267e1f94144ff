import type { VNode } from 'preact';
import { zoneOf } from '../../../core/kernel/time-zone.ts';
import { writeCsv } from '../../../sandbox/writing/csv.ts';
import { Button } from '../../controls/button.tsx';
import { plural } from '../../text/plural.ts';
import { DOWNLOAD_ICON } from '../download-view.tsx';
import { Figure } from '../figure.tsx';
import type { OutputOf } from '../items.ts';
import { saveFile } from '../save-file.ts';
import { cellOf } from './cells.ts';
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
