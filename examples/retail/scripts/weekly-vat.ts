// Libraries help here: date-fns with weeks, decimal.js with exact money.
import { format, parseISO, startOfISOWeek } from 'date-fns';
import { Decimal } from 'decimal.js';

const days = await orders.salesBy('day', { from: '2025-12-01' });
const weeks = Map.groupBy(days, (row) => format(startOfISOWeek(parseISO(row.day)), 'd MMMM'));

const rows = [...weeks].map(([week, sales]) => {
  const total = Decimal.sum(...sales.map((row) => row.revenue));
  const vat = total.minus(total.dividedBy('1.2')).toDecimalPlaces(2);
  return { week, sales: total.toNumber(), vat: vat.toNumber() };
});
output.table(rows, { title: 'VAT in December, by week' });
