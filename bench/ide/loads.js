// Each load gives moments as milliseconds from navigation. The page notes them itself, so driving it adds no delay.

/** Runs in every frame before its scripts. A moment is when the first frame that shows something has been painted. */
function watch() {
  const find = (selector, text) => [...document.querySelectorAll(selector)].find((e) => e.textContent.includes(text));
  const shown = (test) =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.timeOrigin + performance.now() - top.performance.timeOrigin);
      const look = () => (test() ? port2.postMessage(0) : requestAnimationFrame(look));
      requestAnimationFrame(look);
    });
  const usable = async () => {
    await shown(() => find('.plain-view, .view-lines', 'salesBy') && find('button', 'Run')?.disabled === false);
    const search = document.querySelector('[aria-label="Search services"]');
    search.value = 'refund';
    search.dispatchEvent(new Event('input'));
    return shown(() => find('.help-matches', 'orders.refund'));
  };
  const moments = {
    usable,
    typable: () => shown(() => document.querySelector('.plain-view textarea, .view-line')),
    sold: () => shown(() => find('[aria-label="Output"]', 'sold £')),
    editor: () => shown(() => find('.view-lines', 'salesBy')),
    // The script does not hold this word, so it can only come from the service's type.
    completion: () => shown(() => find('.suggest-widget.visible .monaco-list-row, .plain-choices', 'refund')),
    result: () => shown(() => find('.run-view', 'Total: 18')),
    typed: () => shown(() => find('.view-lines', 'typed')),
    member: () =>
      shown(() => ['refund', 'createSource'].some((name) => find('.suggest-widget.visible .monaco-list-row', name))),
    ran: () => shown(() => find('[aria-label="Output"]', 'Total: 18')),
    checked: () => shown(() => find('[aria-label="Script"]', 'problem')),
  };
  const session = ['typed', 'member', 'ran', 'checked'];
  const wanted = {
    '/stock/': ['editor', 'completion'],
    '/ours/': ['usable', 'typable', 'editor', 'completion', 'sold'],
    '/retail/': session,
    '/stripe/': session,
  };
  const names = top === window ? (wanted[location.pathname] ?? []) : ['result'];
  window.moments = Object.fromEntries(names.map((name) => [name, moments[name]()]));
}

/** Opens a page in a context of its own, with nothing cached. An error in the page fails the benchmark. */
export async function coldPage(browser, work) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  const page = await context.newPage();
  let timer;
  const failure = new Promise((_, reject) => {
    page.on('pageerror', reject);
    timer = setTimeout(() => reject(new Error(`${page.url()} did not show what was expected`)), 60_000);
  });
  try {
    return await Promise.race([work(page), failure]);
  } finally {
    clearTimeout(timer);
    await context.close();
  }
}

async function open(page, server, path) {
  // A new window loads Chromium's own toolbar pages at its first navigation, which is no cost of the page measured.
  await page.goto('data:text/html,blank');
  await page.waitForTimeout(1000);
  server.sent.length = 0;
  await page.addInitScript(watch);
  await page.goto(server.url + path, { waitUntil: 'commit' });
}

/** A moment, with the bytes of all that had been asked for by then. */
async function moment(frame, server, name) {
  const [ms, start] = await frame.evaluate(async (name) => [await moments[name], top.performance.timeOrigin], name);
  const sent = server.sent.filter(({ time }) => time <= start + ms);
  return { ms, bytes: sent.reduce((sum, { bytes }) => sum + bytes, 0) };
}

async function complete(page, server) {
  await page.evaluate(() => document.querySelector('.native-edit-context, .inputarea, .plain-view textarea').focus());
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.insertText('orders');
  await page.keyboard.press('.');
  return moment(page, server, 'completion');
}

async function editorAndCompletion(page, server) {
  return { editor: await moment(page, server, 'editor'), completion: await complete(page, server) };
}

async function runExample(page) {
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByRole('region', { name: 'Output' }).getByText('sold £').first().waitFor();
}

export async function loadStock(page, server) {
  await open(page, server, '/stock/');
  return editorAndCompletion(page, server);
}

export async function loadOurs(page, server) {
  await open(page, server, '/ours/');
  const typed = await editorAndCompletion(page, server);
  const usable = await page.evaluate(async () => {
    const ms = await moments.usable;
    const scripts = performance.getEntriesByType('resource').filter(({ name }) => name.endsWith('.js'));
    const arrived = scripts.filter(({ responseEnd }) => responseEnd <= ms);
    return { ms, bytes: arrived.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0) };
  });
  await page.keyboard.press('Backspace');
  await runExample(page);
  return { ...typed, usable };
}

/** Types as soon as the script takes typing, whether or not Monaco has come. */
export async function loadAndType(page, server) {
  await open(page, server, '/ours/');
  await page.evaluate(() => moments.typable);
  return { completion: await complete(page, server) };
}

/** Visits the site, then again with the network off and the browser's own cache emptied. */
export async function loadOffline(page, server) {
  await page.goto(`${server.url}/ours/`);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
  server.network.isOn = false;
  try {
    await open(page, server, '/ours/');
    const editor = await moment(page, server, 'editor');
    await runExample(page);
    return { editor, result: await moment(page, server, 'sold') };
  } finally {
    server.network.isOn = true;
  }
}

export async function loadRunMode(page, server) {
  const framed = page.waitForEvent('framenavigated', (frame) => frame.url().includes('/ours/'));
  await open(page, server, '/run.html');
  return { result: await moment(await framed, server, 'result') };
}

/** Types as soon as there is an editor, completes a member of `owner`, and runs a script. */
export async function loadAndUse(page, server, { name, owner }) {
  await open(page, server, `/${name}/`);
  const reached = (moment) => page.evaluate((moment) => moments[moment], moment);
  await page.waitForFunction(() => document.querySelector('.view-line'));
  await page.evaluate(() => document.querySelector('.native-edit-context, .inputarea').focus());
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(`const typed = ${owner}`);
  await page.keyboard.press('.');
  const [typed, member] = [await reached('typed'), await reached('member')];
  await page.keyboard.press('ControlOrMeta+a');
  // It calls no service, since the retail kernel's first call fills its database.
  await page.keyboard.insertText('console.log("Total:", 6 * 3);');
  await page.keyboard.press('ControlOrMeta+Enter');
  return { typed, member, ran: await reached('ran'), checked: await reached('checked') };
}
