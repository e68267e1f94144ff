/** Tables for spreadsheets to open. */

export { writeCsv } from './writing/csv.ts';
