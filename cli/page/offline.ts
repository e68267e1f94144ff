import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SERVICE_WORKER = 'kernelpad-offline.js';

/** Pages that embed the site load these, and the IDE does not. */
const NOT_THE_IDES = /^(embed\.[\w.]+|NOTICES\.txt)$/;

const sha256 = (content: string | Buffer): Buffer => createHash('sha256').update(content).digest();

/** Gives a site that was just built its service worker, whose `code` will keep a copy of the files at `paths`. */
export function writeServiceWorker(site: string, paths: string[], code: string): void {
  const integrity = (path: string): string => `sha256-${sha256(readFileSync(join(site, path))).toString('base64')}`;
  const copied = paths.filter((path) => !NOT_THE_IDES.test(path)).sort();
  const files = Object.fromEntries(copied.map((path) => [path, integrity(path)]));
  const id = sha256(JSON.stringify(files)).toString('hex').slice(0, 16);
  writeFileSync(join(site, SERVICE_WORKER), `const RELEASE = ${JSON.stringify({ id, files })};\n${code}`);

  const page = join(site, 'index.html');
  const link = `<link rel="serviceworker" href="./${SERVICE_WORKER}" data-release="${id}">`;
  writeFileSync(page, readFileSync(page, 'utf8').replace('</head>', `  ${link}\n  </head>`));
}
