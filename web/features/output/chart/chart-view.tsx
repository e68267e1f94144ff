import { signal, useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { cellText } from '../../../../core/kernel.ts';
import { plural, shorten } from '../../../../sandbox/words.ts';
import { Button } from '../../../controls/button.tsx';
import { keptWith } from '../../../controls/kept-with.ts';
import { useIde } from '../../../controls/use-ide.ts';
import type { OutputOf } from '../../../model/output/output.ts';
import { Figure } from '../parts/figure.tsx';
import { Grid } from '../table/grid.tsx';
import { draw } from './draw.ts';
import { drawnPart } from './points.ts';

type Chart = OutputOf<'chart'>;

const SPOKEN_POINTS = 12;

const stateOf = keptWith((chart: Chart) => ({ ...drawnPart(chart), asTable: signal(false) }));

const tableOf = keptWith(({ title, labels, series }: Chart): OutputOf<'table'> => {
  const names = series.map(({ name }) => name);
  let heading = 'label';
  while (names.includes(heading)) heading += ' ';
  const rows = labels.map((label, index) =>
    Object.fromEntries([[heading, label], ...series.map(({ name, values }) => [name, values[index]])]),
  );
  return { kind: 'table', title, columns: [heading, ...names], rows };
});

export function ChartView({ chart }: { chart: Chart }): VNode {
  const { drawn, notes, asTable } = stateOf(chart);
  const flip = (): void => {
    asTable.value = !asTable.value;
  };
  const tools = chart.labels.length > 0 && (
    <Button label={asTable.value ? 'Show chart' : 'Show data'} look="quiet" onClick={flip} />
  );
  const hasPoints = drawn.series.some(({ values }) => values.some((value) => value !== null));
  const picture = hasPoints ? <Picture chart={drawn} /> : <p class="output-empty">There is nothing to draw.</p>;
  return (
    <Figure title={chart.title} note={[plural(chart.labels.length, 'point'), ...notes].join(' · ')} tools={tools}>
      {asTable.value ? <Grid table={tableOf(chart)} /> : picture}
    </Figure>
  );
}

/** A canvas takes megabytes, so it is painted only while it is in sight. */
function Picture({ chart }: { chart: Chart }): VNode {
  const theme = useIde().theme.current;
  const canvas = useRef<HTMLCanvasElement>(null);
  const inSight = useSignal(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => {
      inSight.value = entries.at(-1)?.isIntersecting ?? false;
    });
    if (canvas.current?.parentElement) observer.observe(canvas.current.parentElement);
    return () => observer.disconnect();
  }, []);
  useEffect(
    () => (inSight.value && canvas.current ? draw(canvas.current, chart, theme.value) : undefined),
    [chart, inSight.value, theme.value],
  );
  return (
    <div class={`output-chart output-chart-${chart.type}`} role="img" aria-label={describe(chart)}>
      <canvas ref={canvas} />
    </div>
  );
}

function describe({ type, title, labels, series }: Chart): string {
  const spoken = labels.slice(0, SPOKEN_POINTS);
  const sentences = series.map(({ name, values }) => {
    const points = spoken.map((label, index) => `${shorten(label, 40)} ${cellText(values[index]) || 'none'}`);
    return `${shorten(name, 40)}: ${points.join(', ')}${labels.length > spoken.length ? ' and more' : ''}.`;
  });
  return [`${title ? `${shorten(title, 200)}, a` : 'A'} ${type} chart.`, ...sentences].join(' ');
}
