import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadContract } from '../kernel/load-contract.ts';
import { stdout } from '../terminal/screen.ts';
import { UsageError } from '../usage/usage-error.ts';

/** Gives the exit code. */
export async function types(command: { kernel?: string; out: string; verbose: boolean }): Promise<number> {
  const { out } = command;
  const contract = await loadContract(command.kernel, command);
  const files = { 'kernel.d.ts': contract.declarations, 'contract.json': `${JSON.stringify(contract, null, 2)}\n` };
  try {
    mkdirSync(out, { recursive: true });
    for (const [name, text] of Object.entries(files)) {
      writeFileSync(join(out, name), text);
      stdout.print(`Wrote ${join(out, name)}`);
    }
  } catch (error) {
    throw new UsageError(`Cannot write into ${out}: ${(error as Error).message}`);
  }
  return 0;
}
