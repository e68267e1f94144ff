import type { Output } from '../../core/kernel.ts';
import { cellText } from '../../core/kernel.ts';
import { widthOf } from '../../sandbox/words.ts';
import { gridText } from './table.ts';

const EIGHTHS = ['', ...'▏▎▍▌▋▊▉'];

/** Every type of chart as its numbers, each with a bar. A pie also has its shares. */
export function chartText({ type, labels, series }: Extract<Output, { kind: 'chart' }>, width: number): string {
  if (labels.length === 0) return '(no rows)';
  const all = series.flatMap(({ values }) => values.map((value) => value ?? 0));
  const lowest = all.reduce((least, value) => Math.min(least, value), 0);
  const span = all.reduce((most, value) => Math.max(most, value), 0) - lowest || 1;
  const totals = series.map(({ values }) => values.reduce<number>((sum, value) => sum + Math.max(0, value ?? 0), 0));
  const isSingle = series.length === 1;

  const points = labels.flatMap((label, at) =>
    series.map(({ name, values }, index) => {
      const value = values[at] ?? null;
      const share = value !== null && value > 0 ? `${((100 * value) / (totals[index] ?? 1)).toFixed(1)}%` : '';
      const names = isSingle ? [label] : [index === 0 ? label : '', name];
      return { value: value ?? 0, cells: [...names, cellText(value), ...(type === 'pie' ? [share] : [])] };
    }),
  );
  const head = [...(isSingle ? ['', series[0]?.name ?? ''] : ['', '', 'value']), ...(type === 'pie' ? ['share'] : [])];
  const alignRight = head.map((_, at) => at >= (isSingle ? 1 : 2));
  const cells = points.map((point) => point.cells);
  const [header = '', rule = '', ...lines] = gridText(head, cells, alignRight).split('\n');

  const scale = Math.max(10, Math.min(40, width - widthOf(rule) - 4)) / span;
  const zero = Math.round(-lowest * scale);
  const bar = (value: number): string => {
    const eighths = Math.round(Math.abs(value) * scale * 8);
    if (value < 0) return '█'.repeat(Math.round(-value * scale)).padStart(zero);
    return ' '.repeat(zero) + '█'.repeat(eighths >> 3) + EIGHTHS[eighths % 8];
  };
  const drawn = lines.map((line, at) => {
    const gap = ' '.repeat(Math.max(0, widthOf(rule) - widthOf(line)) + 2);
    return (line + gap + bar(points[at]?.value ?? 0)).trimEnd();
  });
  return [header, rule, ...drawn].join('\n');
}
