import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith, kernelpad } from './command.ts';

test.each([
  ['America/New_York', '03:30'],
  ['Australia/Sydney', '18:30'],
])('typed dates and those of a file keep their day in %s', async (zone, sent) => {
  vi.stubEnv('TZ', zone);
  onTestFinished(() => vi.unstubAllEnvs());
  const folder = folderWith({
    'main.ts': `export function main(since: Date) {
      const rows = input.table('File');
      output.table(rows);
      return [since.getDate(), input.date('Day').getDate(), rows[0].opened.getHours()];
    }`,
    'rows.csv': 'day,opened,sent\n2026-04-01,2026-04-01 09:30,2026-04-01T09:30+02:00',
  });
  const { stdout } = await kernelpad(
    folder,
    ['run', 'main.ts', '--input', 'since=2026-04-01'],
    'rows.csv\n2026-04-02\n',
  );
  expect(stdout).toContain(`2026-04-01  2026-04-01 09:30  2026-04-01 ${sent}\n`);
  expect(stdout).toContain('[1, 2, 9]');
});
