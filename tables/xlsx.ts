/** Workbooks for spreadsheets to open. Import it on demand. */

export { writeWorkbook } from './writing/workbook.ts';
