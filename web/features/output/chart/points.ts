import type { OutputOf } from '../../../model/output/output.ts';

type Chart = OutputOf<'chart'>;

const MAX_SERIES = 20;
const MAX_SLICES = 10;
const MAX_POINTS = 2000;

/** As much of a chart as can be told apart on a screen, with a note on what was left out. */
export function drawnPart(chart: Chart): { drawn: Chart; notes: string[] } {
  const notes: string[] = [];
  let drawn = { ...chart, series: chart.series.slice(0, chart.type === 'pie' ? 1 : MAX_SERIES) };
  if (drawn.series.length < chart.series.length)
    notes.push(`${drawn.series.length} of ${chart.series.length} series drawn`);
  if (chart.type === 'pie') {
    const values = drawn.series[0]?.values ?? [];
    if (values.some((value) => (value ?? 0) < 0)) notes.push('negative values left out');
    drawn = slices(drawn, values);
  } else if (chart.labels.length > MAX_POINTS) {
    notes.push('highs and lows drawn');
    drawn = pick(drawn, extremes(drawn));
  }
  return { drawn, notes };
}

function pick(chart: Chart, indexes: number[]): Chart {
  return {
    ...chart,
    labels: indexes.map((index) => chart.labels[index] ?? ''),
    series: chart.series.map(({ name, values }) => ({ name, values: indexes.map((index) => values[index] ?? null) })),
  };
}

/** The smallest slices are joined into one. */
function slices(chart: Chart, values: (number | null)[]): Chart {
  const size = (index: number): number => values[index] ?? 0;
  const positive = [...values.keys()].filter((index) => size(index) > 0);
  if (positive.length <= MAX_SLICES) return pick(chart, positive);
  const rest = positive.sort((a, b) => size(b) - size(a)).splice(MAX_SLICES - 1);
  const largest = pick(chart, positive);
  largest.labels.push(`${rest.length.toLocaleString('en')} others`);
  largest.series[0]?.values.push(rest.reduce((sum, index) => sum + size(index), 0));
  return largest;
}

/** The lowest and the highest point of each stretch, so that no spike is lost. */
function extremes({ labels, series }: Chart): number[] {
  const stretch = Math.ceil((labels.length * 2 * series.length) / MAX_POINTS);
  const kept = new Set([0, labels.length - 1]);
  for (const { values } of series) {
    for (let start = 0; start < labels.length; start += stretch) {
      let low = start;
      let high = start;
      for (let index = start; index < start + stretch; index++) {
        if ((values[index] ?? Infinity) < (values[low] ?? Infinity)) low = index;
        if ((values[index] ?? -Infinity) > (values[high] ?? -Infinity)) high = index;
      }
      kept.add(low).add(high);
    }
  }
  return [...kept].sort((a, b) => a - b);
}
