import { expect, test } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { findFirefox } from '../../tools/browsers.js';

// Playwright drives only its own build of Firefox, so this goes through Puppeteer.
const executablePath = findFirefox();

test.skip(!executablePath, 'Firefox is not installed');

test('in Firefox, a script is checked, waits for an answer and queries the database', async ({ baseURL }) => {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: { width: 1360, height: 820 },
  });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    const shows = (text) =>
      page.waitForFunction((text) => document.body.textContent.includes(text), { timeout: 90_000 }, text);
    await page.goto(`${baseURL}#example=refund-an-order`);
    await shows('No problems');
    await page.click('button[aria-label=Run]');
    await page.waitForSelector('[aria-label=Output] input:focus', { timeout: 90_000 });
    await page.keyboard.press('Enter');
    await shows('Refund £46.82 to Eleanor Thomas?');
    await page.click('button[aria-label=Stop]');
    await shows('Stopped');
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
