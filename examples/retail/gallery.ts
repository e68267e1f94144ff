import type { Example } from 'kernelpad';
// Vite reads a file as text because of `?raw`, and Deno because of the attribute. Each ignores the other.
import bestStores from './scripts/best-stores.ts?raw' with { type: 'text' };
import convert from './scripts/convert.ts?raw' with { type: 'text' };
import dailySales from './scripts/daily-sales.ts?raw' with { type: 'text' };
import lowStock from './scripts/low-stock.ts?raw' with { type: 'text' };
import memo from './scripts/memo.ts?raw' with { type: 'text' };
import priceList from './scripts/price-list.ts?raw' with { type: 'text' };
import raisePrices from './scripts/raise-prices.ts?raw' with { type: 'text' };
import refund from './scripts/refund.ts?raw' with { type: 'text' };
import replaceSold from './scripts/replace-sold.ts?raw' with { type: 'text' };
import reprice from './scripts/reprice.ts?raw' with { type: 'text' };
import restock from './scripts/restock.ts?raw' with { type: 'text' };
import weeklyVat from './scripts/weekly-vat.ts?raw' with { type: 'text' };
import yearReport from './scripts/year-report/main.ts?raw' with { type: 'text' };
import money from './scripts/year-report/money.ts?raw' with { type: 'text' };

export const gallery: Example[] = [
  { title: 'Best stores', description: 'Rank the stores by their December sales.', script: bestStores },
  {
    title: 'Reprice from a spreadsheet',
    description: 'Read new prices from a CSV file, and see what changes.',
    script: reprice,
  },
  { title: 'Price list', description: 'Download a category as a CSV file.', script: priceList },
  {
    title: 'The year in charts',
    description: 'A report in two files, with a line chart and a pie.',
    script: { files: { 'main.ts': yearReport, 'money.ts': money } },
  },
  { title: 'Daily sales', description: 'Choose a store and a period.', script: dailySales },
  { title: 'Restock a store', description: 'Move spare stock to where it is short.', script: restock },
  {
    title: 'Replace what was sold',
    description: 'Turn recent sales into a delivery, and book it in.',
    script: replaceSold,
  },
  { title: 'Refund an order', description: 'Look at an order, and confirm its refund.', script: refund },
  { title: 'Low stock', description: 'Mail a manager the products that are running out.', script: lowStock },
  { title: 'Raise prices', description: 'Put up the price of every teapot by 5%.', script: raisePrices },
  { title: 'VAT by week', description: 'Use libraries for dates and for exact money.', script: weeklyVat },
  { title: 'Memo to managers', description: 'Mail a text file to every store.', script: memo },
  { title: 'Pounds to euros', description: 'Ask for a number and print the answer.', script: convert },
];
