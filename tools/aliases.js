import { fileURLToPath } from 'node:url';

const source = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Inside the checkout, the package's public names lead to its source. */
export const aliases = [
  { find: /^kernelpad$/, replacement: source('core/index.ts') },
  { find: /^kernelpad\/sandbox$/, replacement: source('sandbox/index.ts') },
  { find: /^kernelpad\/server$/, replacement: source('server/index.ts') },
  { find: /^kernelpad\/embed$/, replacement: source('web/embed/client/index.ts') },
  { find: /^kernelpad\/vite$/, replacement: source('cli/vite.ts') },
];
