import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LAYERS } from './rules.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Tests and fixtures may reach anywhere. Example scripts and their globals are text for the sandbox. */
const NOT_SOURCE =
  /\.test\.tsx?$|\/(fixtures|node_modules)\/|^examples\/\w+\/scripts\/|^language\/declarations\/globals\//;

/** The paths of the TypeScript that the project ships. */
export function listSources(folders = Object.keys(LAYERS)) {
  return folders
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path)))
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => /\.tsx?$/.test(path) && !NOT_SOURCE.test(path));
}
