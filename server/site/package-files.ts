import { fileURLToPath } from 'node:url';

/** The absolute path of something that tools/build.js put in dist/. This code itself is bundled into dist/lib/. */
export function packageFile(path: string): string {
  const dist = import.meta.url.endsWith('.ts') ? '../../dist/' : '../';
  return fileURLToPath(new URL(dist + path, import.meta.url));
}
