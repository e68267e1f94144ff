import { defineConfig } from 'vite';
import { aliases } from './tools/aliases.js';
import { keepGenerated } from './tools/generate.js';
import { site } from './tools/site/site.ts';

export default defineConfig({
  plugins: [keepGenerated(), site(process.env.KERNELPAD_KERNEL ?? 'examples/retail/kernel.ts')],
  resolve: { alias: aliases },
  build: { outDir: 'site' },
});
