import { defineConfig } from '@playwright/test';
import { findChromium } from './tools/browsers.js';

// Several runs can share a checkout: see e2e/support/setup.ts, and give each its own KERNELPAD_RESULTS.
export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  outputDir: process.env.KERNELPAD_RESULTS ?? 'test-results',
  globalSetup: './e2e/support/setup.ts',
  forbidOnly: Boolean(process.env.CI),
  // A test that passes only when tried again is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  // It would leave one core of two idle.
  workers: 2,
  reporter: 'list',
  // Generous, because a busy machine is not a fault.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: {
    baseURL: process.env.KERNELPAD_URL,
    viewport: { width: 1360, height: 820 },
    launchOptions: { executablePath: findChromium() },
  },
});
