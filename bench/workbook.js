// Writes and reads a workbook through the built package, beside two peer libraries. Give a number of rows to change the size.
import readExcel from 'read-excel-file/node';
import writeExcel from 'write-excel-file/node';
import { compare, digits, duration, printTable } from './measure.js';
import { resultOf, start } from './ours.js';

const USUAL = Number(process.argv[2] ?? 10_000);
const ROUNDS = 5;

const makeRows = (count) =>
  Array.from({ length: count }, (_, index) => ({
    code: String(index).padStart(7, '0'),
    name: `Stoneware teapot ${index % 500}`,
    day: new Date(Date.UTC(2026, 0, 1 + (index % 365))),
    count: index % 40,
    price: (index % 9973) / 100,
    paid: index % 3 === 0,
  }));

const sandbox = await start();
const lines = [];
for (const count of [USUAL, USUAL * 10]) {
  const rows = makeRows(count);
  const cells = [Object.keys(rows[0]), ...rows.map(Object.values)];
  const peerWrite = () => writeExcel(cells, { dateFormat: 'yyyy-mm-dd' }).toBuffer();
  const ourWrite = async () => {
    const source = 'export function main(rows) { output.download("rows.xlsx", rows) }';
    const { outputs, error } = await sandbox.run(source, { inputs: { rows } });
    if (error) throw new Error(error.message);
    return outputs[0].content;
  };
  const peerRead = async (bytes) => (await readExcel(Buffer.from(bytes)))[0].data.length - 1;
  const check = (found) => {
    if (found !== count) throw new Error(`Read ${found} rows of ${count}`);
  };
  check(await peerRead(await ourWrite()));

  const bytes = await peerWrite();
  const ourRead = () => resultOf(sandbox.run('export default input.table("Rows").length', { ask: () => bytes }));
  const reading = await compare({ ours: ourRead, peer: () => peerRead(bytes) }, ROUNDS, check);
  const writing = await compare({ ours: ourWrite, peer: peerWrite }, ROUNDS, () => {});
  lines.push([digits(count), ...[reading.ours, reading.peer, writing.ours, writing.peer].map(duration)]);
}
await sandbox.close();
printTable(
  'Workbooks of six columns',
  ['Rows', '`input.table`', 'read-excel-file', '`output.download`', 'write-excel-file'],
  lines,
);
