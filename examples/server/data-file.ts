import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';

/** The path of one of the example's files: in `SHOP_DATA`, or else in `data/` here. */
export function dataFile(name: string): string {
  const folder = process.env.SHOP_DATA ?? fileURLToPath(new URL('data', import.meta.url));
  mkdirSync(folder, { recursive: true });
  return join(folder, name);
}
