import type { TableRow } from '../../core/kernel.ts';
import { floatingDate } from '../../core/values.ts';
import { DATE_ORDERS, type DateOrder, dateInWords, parseDate, toDate } from './date.ts';
import { type Decisions, type Doubt, quote } from './doubt.ts';
import { DECIMAL_MARKS, type DecimalMark, isCode, parseNumber, splitNumber } from './number.ts';

type Cell = TableRow[string];

export type ColumnKind = 'text' | 'number' | 'date' | 'boolean';

/** A kind of value that countries write in different ways. */
interface Notation {
  kind: 'number' | 'date';
  setting: 'decimal' | 'dateOrder';
  ways: readonly string[];
  parse(text: string, way: string): number | undefined;
  toCell(value: number, text: string): Cell;
  inWords(value: number, text: string): string;
}

const NOTATIONS: Notation[] = [
  {
    kind: 'number',
    setting: 'decimal',
    ways: DECIMAL_MARKS,
    parse: (text, way) => (isCode(text) ? undefined : parseNumber(text, way as DecimalMark)),
    toCell: (value) => value,
    inWords: (value) => (Number.isInteger(value) ? `${value}, a whole number` : `${value}, with decimals`),
  },
  {
    kind: 'date',
    setting: 'dateOrder',
    ways: DATE_ORDERS,
    parse: (text, way) => parseDate(text, way as DateOrder),
    toCell: toDate,
    inWords: (value, text) => dateInWords(toDate(value, text)),
  },
];

/** What people and spreadsheets write where a number or a date is missing. */
const MISSING = /^(?:[-–—]|#?n\/a|na|nan|null)$/i;

const DATE_NAME = /\b(?:date|datum|day|from|since|until|due|created|updated)\b/i;

/** 1 January 1970, as spreadsheets count days. */
const SERIAL_1970 = 25_569;

/** What a column's own cells show. */
export interface Survey {
  name: string;
  cells: string[];
  lines: number[];
  notation?: Notation;
  /** The ways that read every cell, each with its values. */
  readings: { way: string; values: (number | undefined)[] }[];
  notes: string[];
}

export interface Column {
  name: string;
  kind: ColumnKind;
  values: Cell[];
  doubt?: Doubt;
}

export function surveyColumn(name: string, cells: string[], lines: number[]): Survey {
  const survey: Survey = { name, cells, lines, readings: [], notes: [] };
  const present = cells.map((cell) => cell !== '' && !MISSING.test(cell));
  const sample = cells.filter((_, index) => present[index]).slice(0, 200);
  const at = (index: number): string => `line ${lines[index]} has ${quote(cells[index] as string)}`;
  for (const notation of NOTATIONS) {
    const fitting = sample.filter((cell) => notation.ways.some((way) => notation.parse(cell, way) !== undefined));
    if (fitting.length === 0 || fitting.length < sample.length / 2) continue;
    const all = notation.ways.map((way) => {
      const values = cells.map((cell) => notation.parse(cell, way));
      return { way, values, fault: values.findIndex((value, index) => value === undefined && present[index]) };
    });
    const readings = all.filter(({ fault }) => fault < 0);
    const odd = readings.length === 0 ? Math.max(...all.map(({ fault }) => fault)) : otherUnit(cells, present);
    if (odd >= 0) {
      const note = `${quote(name)} is kept as text: ${at(odd)}, which is not a ${notation.kind} like the others.`;
      return { ...survey, notes: cells.some(isCode) ? [] : [note] };
    }
    const gap = cells.findIndex((cell, index) => cell !== '' && !present[index]);
    const notes = gap < 0 ? [] : [`In ${quote(name)}, ${at(gap)}. Such cells are read as empty.`];
    if (sample.some((cell) => cell.endsWith('%'))) notes.push(`In ${quote(name)}, 15% is read as 0.15.`);
    return { ...survey, notation, readings, notes };
  }
  return survey;
}

/** Finds euros among dollars, or a plain number among percentages, which would be lost as bare numbers. */
function otherUnit(cells: string[], present: boolean[]): number {
  if (!cells.some((cell) => /[\p{Sc}%A-Z]/u.test(cell))) return -1;
  const units = cells.map((cell) => splitNumber(cell).unit);
  const first = units.find(Boolean);
  return units.findIndex((unit, index) => present[index] && unit !== first && (unit !== '' || first === '%'));
}

/** Reads a column by its own evidence, else by that of the others, else as decided. Until then it is text. */
export function readColumn(survey: Survey, all: Survey[], separator: string, decisions: Decisions): Column {
  const { name, cells, lines, notation, readings } = survey;
  const [first, second] = readings;
  if (!notation || !first) return readWords(survey);
  const column = ({ values }: typeof first): Column => ({
    name,
    kind: notation.kind,
    values: values.map((value, row) => (value === undefined ? null : notation.toCell(value, cells[row] as string))),
  });
  const index = second ? first.values.findIndex((value, row) => value !== second.values[row]) : -1;
  if (index < 0) return doubtSerialDates(column(first), lines, decisions);

  const id = `${notation.setting}:${name}`;
  const decided = readings.find(({ way }) => way === (decisions[id] ?? decisions[notation.setting]));
  const proven = all.filter((other) => other.notation === notation && other.readings.length === 1);
  const shown = new Set(proven.map((other) => other.readings[0]?.way));
  // Where the comma separates cells and no number holds one, a point is the decimal mark.
  const hasComma = cells.some((cell) => cell.includes(','));
  if (shown.size === 0 && notation.kind === 'number' && separator === ',' && !hasComma) shown.add('.');
  const evident = shown.size === 1 ? readings.find(({ way }) => shown.has(way)) : undefined;
  if (evident) return column(decided ?? evident);

  const doubt: Doubt = {
    id,
    question: askMeaning(name, cells[index] as string, lines[index]),
    options: readings.map(({ way, values }) => ({
      value: way,
      label: notation.inWords(values[index] as number, cells[index] as string),
    })),
    chosen: decided?.way,
  };
  return { ...(decided ? column(decided) : readWords(survey)), doubt };
}

/** A spreadsheet saves a date that has lost its format as a count of days, such as 46115. */
function doubtSerialDates(column: Column, lines: number[], decisions: Decisions): Column {
  const { name, values } = column;
  const isSerial = (value: Cell): boolean =>
    value === null || (typeof value === 'number' && value > 2e4 && value < 6e4);
  if (!DATE_NAME.test(name.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ')) || !values.every(isSerial)) return column;
  const dates = values.map((days) =>
    days === null ? null : floatingDate(Math.round((Number(days) - SERIAL_1970) * 86_400) * 1000),
  );
  const index = values.findIndex((value) => value !== null);
  const options = [
    { value: 'yes', label: dateInWords(dates[index] as Date) },
    { value: 'no', label: `the number ${values[index]}` },
  ];
  const id = `serialDates:${name}`;
  const chosen = options.find(({ value }) => value === (decisions[id] ?? decisions.serialDates))?.value;
  const doubt = { id, question: askMeaning(name, String(values[index]), lines[index]), options, chosen };
  return chosen === 'yes' ? { name, kind: 'date', values: dates, doubt } : { ...column, doubt };
}

function askMeaning(name: string, cell: string, line: number | undefined): string {
  return `In ${quote(name)}, what does ${quote(cell)} on line ${line} mean?`;
}

function readWords({ name, cells }: Survey): Column {
  if (cells.some(Boolean) && cells.every((cell) => /^(?:true|false|)$/i.test(cell))) {
    return { name, kind: 'boolean', values: cells.map((cell) => (cell ? cell.toLowerCase() === 'true' : null)) };
  }
  // Exports write a code as ="00123" or '00123, to stop spreadsheets from dropping its zeros.
  const unwrap = (cell: string): string => cell.replace(/^="([^"]*)"$|^'(\d+)$/, '$1$2');
  return { name, kind: 'text', values: cells.map((cell) => unwrap(cell) || null) };
}
