import { expect, test } from 'vitest';
import { drawnPart } from './points.ts';

const draw = (type, values) => drawnPart({ type, labels: values.map(String), series: [{ name: 'n', values }] });

test('a long line keeps its spikes', () => {
  const values = Array.from({ length: 50_000 }, (_, index) => (index === 31_337 ? 99 : index % 5));
  const { drawn } = draw('line', values);
  expect(drawn.labels.length).toBeLessThan(2010);
  expect(drawn.series[0].values).toContain(99);
});

test('a pie joins its smallest slices, and names what it cannot draw', () => {
  const { drawn, notes } = draw('pie', [-5, ...Array(30).fill(1)]);
  expect([drawn.labels.at(-1), drawn.series[0].values.at(-1)]).toEqual(['21 others', 21]);
  expect(notes).toEqual(['negative values left out']);
});
