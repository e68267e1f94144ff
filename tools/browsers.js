import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** The Chromium named by KERNELPAD_CHROMIUM or found on PATH. Undefined means Playwright's own. */
export function findChromium() {
  return process.env.KERNELPAD_CHROMIUM || onPath(['chromium', 'chromium-browser', 'google-chrome']);
}

export function findFirefox() {
  return process.env.KERNELPAD_FIREFOX || onPath(['firefox', 'firefox-esr']);
}

/** WebKitGTK's WebDriver server, which Debian packages as `webkit2gtk-driver`. */
export function findWebKit() {
  return process.env.KERNELPAD_WEBKIT_DRIVER || onPath(['WebKitWebDriver']);
}
