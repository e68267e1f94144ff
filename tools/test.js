// Runs every suite: unit tests on Node, the sandbox's again on Deno and Chromium, then Playwright.
import { existsSync } from 'node:fs';
import { findChromium, findFirefox, findWebKit } from './browsers.js';
import { findPostgres } from './postgres.js';
import { run } from './setup.js';

const { chromium } = await import('@playwright/test');
const lacksChromium = () => !findChromium() && !existsSync(chromium.executablePath());
const packages = [
  lacksChromium() && 'chromium',
  !findFirefox() && 'firefox-esr',
  !findWebKit() && 'webkit2gtk-driver xvfb xauth',
  !findPostgres() && 'postgresql',
].filter(Boolean);
if (packages.length > 0 && process.getuid?.() === 0 && existsSync('/usr/bin/apt-get'))
  run(`(apt-get update && apt-get install -y ${packages.join(' ')}) || echo "Going on without ${packages.join(' ')}"`);
if (lacksChromium()) run('npx playwright install chromium');

run('node tools/build.js');
run('npx vitest run --project unit --project slow --project remote');
run('npx deno run --allow-all --no-lock node_modules/vitest/vitest.mjs run --project deno');
run('npx vitest run --project chromium');
run('npx playwright test');
