import { digits, duration, inOwnProcess, printTable } from './measure.js';

const { first, further, mb } = inOwnProcess('growth-case.js', 'idle', '8');
printTable(
  'Start-up',
  ['Process start to a ready sandbox', 'A further sandbox and its first result', 'Memory of an idle worker'],
  [[duration(first), duration(further), `${digits(mb)} MB`]],
);

const SIZES = { rows: 20_000, calls: 2000, files: 300, services: 500, 'debugged functions': 300 };
const rows = Object.entries(SIZES).map(([kind, size]) => {
  const [small, large] = [size, size * 10].map((count) => inOwnProcess('growth-case.js', kind, String(count)));
  const growth = (key, show) => `${show(small[key])} → ${show(large[key])} (${digits(large[key] / small[key])}×)`;
  return [
    `${digits(size)} → ${digits(size * 10)} ${kind}`,
    growth('ms', duration),
    growth('mb', (value) => `${digits(value)} MB`),
  ];
});
printTable('Ten times as much', ['Work', 'Time', 'Peak memory added'], rows);
