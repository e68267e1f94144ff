import { NUMBERS, sampleOf } from './notations.ts';
import type { FileRecord } from './records.ts';

const WORD =
  'totals?|sum|summe|gesamt|gesamtsumme|totale|totaal|totalt|totales|summa|suma|razem|celkem|итого|всего|合計|合计';
const SURE = `sub[- ]?tota(?:ls?|le|al)|grand total|zwischensumme|gesamtergebnis|sous-total|total g[ée]n[ée]ral|小計|小计`;
const TOTAL = new RegExp(`^(?:${WORD}) ?:?$`, 'i');
/** Nothing else is named so, while Total may be a customer. */
const SURELY_TOTAL = new RegExp(`^(?:${SURE})s? ?:?$`, 'i');
const MENTIONS_TOTAL = new RegExp(`^(?:${SURE}|${WORD}|all|overall)[ :(]| (?:${SURE}|${WORD}|ergebnis):?$`, 'i');
const STATISTIC = /^(?:all|overall|average|avg|mean|median|durchschnitt|mittelwert|moyenne):?$/i;

export const isTotalLabel = (text: string): boolean => TOTAL.test(text) || SURELY_TOTAL.test(text);

/** The sum of some rows, in each column of numbers. */
class Sums {
  rows = 0;
  readonly values: number[] = [];

  add(numbers: (number | undefined)[]): void {
    this.rows++;
    numbers.forEach((number, index) => {
      this.values[index] = (this.values[index] ?? 0) + (number ?? 0);
    });
  }

  /** In how many columns a row has this sum. Its parts may have been rounded by up to `slack` of it. */
  matches(numbers: (number | undefined)[], slack: number): number {
    const isSum = (number: number | undefined, index: number): boolean =>
      !!number && Math.abs(number - (this.values[index] ?? 0)) <= Math.abs(number) * slack;
    return numbers.filter(isSum).length;
  }
}

/** Finds the rows that sum up others: those that are sure to, and those that only look so. */
export function findTotals(body: FileRecord[]): { sure: FileRecord[]; likely: FileRecord[] } {
  const { readers, labels } = sortColumns(body);
  const numbers = body.map((record) => readers.map((read) => read(record)));
  const [whole, above] = [new Sums(), new Sums()];
  for (const row of numbers) whole.add(row);
  let group = new Sums();
  const found = { sure: [] as FileRecord[], likely: [] as FileRecord[] };

  function judge({ cells }: FileRecord, own: (number | undefined)[], index: number): keyof typeof found | undefined {
    const isLast = index === body.length - 1;
    const label = cells.find(Boolean) ?? '';
    if (isLast && isTotalLabel(label)) return 'sure';
    if (own.every((number) => number === undefined)) return undefined;
    const words = [label, ...labels.map((column) => cells[column] ?? '')];
    const says = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
    const addsUp = (rows: number, slack = 1e-9, columns = 1): boolean =>
      [group, above].some((sums) => sums.rows >= rows && sums.matches(own, slack) >= columns);
    const blanks = labels.filter((column) => !cells[column]).length;
    if (says(SURELY_TOTAL)) return 'sure';
    if (says(TOTAL)) {
      // Above its parts, a total is half of all.
      const doubled = own.map((number) => number && number * 2);
      const leads = index === 0 && body.length > 2 && whole.matches(doubled, 1e-9) > 0;
      return leads || addsUp(2, 0.005) || (blanks > 0 && addsUp(1)) ? 'sure' : 'likely';
    }
    if (says(MENTIONS_TOTAL)) {
      if (addsUp(blanks > 0 ? 1 : 2)) return 'sure';
      if (addsUp(1) || (isLast && blanks > 0)) return 'likely';
    }
    if (labels.length > 0 && blanks === labels.length) {
      const most = Math.ceil(own.filter(Boolean).length / 2);
      if (addsUp(found.sure.length > 0 ? 1 : 2, 1e-9, most)) return 'sure';
    }
    const isAtEnd = index >= body.length - 3 && index > 1;
    return (isAtEnd && STATISTIC.test(label)) || (isLast && addsUp(3, 1e-9, own.length)) ? 'likely' : undefined;
  }

  body.forEach((record, index) => {
    const own = numbers[index] as (number | undefined)[];
    const verdict = judge(record, own, index);
    if (verdict) found[verdict].push(record);
    if (verdict === 'sure') group = new Sums();
    else if (!verdict) for (const sums of [group, above]) sums.add(own);
  });
  return found;
}

/** Gives a reader for each column of numbers, and the other columns that most rows fill, which name the rows. */
function sortColumns(body: FileRecord[]): {
  readers: ((record: FileRecord) => number | undefined)[];
  labels: number[];
} {
  const sample = sampleOf(body);
  const readers = [];
  const labels = [];
  for (let column = Math.max(...sample.map(({ cells }) => cells.length)) - 1; column >= 0; column--) {
    const filled = sample.filter(({ cells }) => cells[column]);
    const ways = NUMBERS.ways.map((way) => {
      const read = ({ cells, numbers }: FileRecord): number | undefined => {
        const cell = cells[column];
        if (!cell) return undefined;
        return numbers?.[column] ?? (/^[1-9]\d{0,14}$/.test(cell) ? Number(cell) : NUMBERS.parse(cell, way));
      };
      return { read, count: filled.filter((record) => read(record) !== undefined).length };
    });
    const best = ways.reduce((one, other) => (other.count > one.count ? other : one));
    const isNumbers = best.count > filled.length / 2;
    if (isNumbers) readers.push(best.read);
    // Numbers in the first of several columns are years or codes.
    if (filled.length >= sample.length / 2 && (!isNumbers || (column === 0 && readers.length > 1))) labels.push(column);
  }
  return { readers, labels };
}
