import { readdirSync, readFileSync } from 'node:fs';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import kernelpad from './cli/vite.ts';
import { aliases } from './tools/aliases.js';
import { findChromium } from './tools/browsers.js';

/**
 * One suite for every platform. A test with `.node` in its name needs Node's own modules. The generated programs and the
 * million rows test only the engine, which is the same everywhere.
 */
const portable = {
  include: ['{tables,sandbox}/**/*.test.ts'],
  exclude: ['**/*.node.*', '**/{differential,streams}.slow.*'],
};

/** Tests that need the built package, start processes, compile whole projects or run up to limits. */
const slow = [
  '{docs,e2e}/**/*.test.ts',
  '{core,tables,sandbox,language,server,web,cli,examples,tools}/**/*.slow.test.{ts,js}',
];

/** The tests that use a `Sandbox` as a host does. They run against `connectSandbox` too. */
const sandboxSuite = readdirSync('sandbox', { recursive: true, encoding: 'utf8' })
  .map((path) => `sandbox/${path}`)
  .filter(
    (path) =>
      /(?<!(?:differential|stock|streams|waiting)(?:\.node)?\.slow)\.test\.ts$/.test(path) &&
      readFileSync(path, 'utf8').includes('harness.ts'),
  );

export default defineConfig({
  plugins: [kernelpad()],
  resolve: { alias: aliases },
  test: {
    globalSetup: './tools/generate.js',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Vitest would leave one core idle.
    maxWorkers: '100%',
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          // Loading the compilers anew for each file would take longer than the tests.
          isolate: false,
          include: ['{core,tables,sandbox,language,server,web,cli,examples,tools}/**/*.test.{ts,js}'],
          exclude: [...slow, '**/node_modules/**'],
        },
      },
      { extends: true, test: { name: 'slow', include: slow } },
      {
        extends: true,
        test: { name: 'remote', isolate: false, include: sandboxSuite, setupFiles: './server/fixtures/over-http.ts' },
      },
      // tools/test.js starts this one in Deno.
      {
        extends: true,
        test: {
          name: 'deno',
          isolate: false,
          ...portable,
          include: [...portable.include, 'core/container/requests.test.ts'],
        },
      },
      {
        extends: true,
        cacheDir: 'node_modules/.vite/chromium',
        optimizeDeps: { include: ['@babel/parser', 'fast-check', 'papaparse'] },
        test: {
          name: 'chromium',
          ...portable,
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            provider: playwright({ launchOptions: { executablePath: findChromium() } }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
    ],
  },
});
