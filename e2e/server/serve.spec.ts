import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { encodeLink } from '../../web/model/share/link.ts';
import { startCommand } from '../support/command-server.ts';
import { hostOrigins, test } from '../support/host-page.ts';
import { expect, ideOn } from '../support/ide.ts';

const KERNEL = resolve('e2e/server/fixtures/kernel.ts');

let folder: string;
let url: string;
let stop: (signal: string) => Promise<unknown>;
const write = (name: string, text = '') => writeFileSync(join(folder, name), text);
const committed = () => readFileSync(join(folder, 'ledger.txt'), 'utf8').trim();
const signIn = (page, value) => page.context().addCookies([{ name: 'who', value, url }]);
const linkTo = (source) => `#script=${encodeLink({ name: 'Sent', entry: 'main.ts', files: { 'main.ts': source } })}`;

test.beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'kernelpad-serve-'));
  ({ url, stop } = await startCommand(['serve', KERNEL], folder));
});
test.beforeEach(() => write('ledger.txt'));
test.afterAll(async () => {
  // The run whose login expired would hold up a gentle stop.
  await stop('SIGKILL');
  rmSync(folder, { recursive: true });
});
test.use({ timezoneId: 'Asia/Tokyo' });

test('the IDE has on a server all that it has in a page', async ({ page, browser }) => {
  const ide = ideOn(page);

  await test.step('a stranger is asked to sign in', async () => {
    await page.goto(url);
    await expect(page.getByRole('alert')).toContainText('Please sign in');
    await signIn(page, 'ada');
    await page.goto('about:blank');
  });

  await test.step('approval', async () => {
    await ide.open(url + linkTo("ledger.add('sent')"));
    await expect(page.getByTitle('Signed in as ADA')).toBeVisible();
    await ide.button('Run').click();
    await ide.button('Trust and go on').click();
    await expect(ide.status).toContainText('Finished');
    expect(committed()).toBe('ada:sent');
  });

  await test.step('help and completion', async () => {
    await expect(ide.help).toContainText('A file of entries.');
    await ide.write('ledger');
    await page.keyboard.type('.');
    await expect(ide.completions).toHaveText(['add', 'list']);
    await page.keyboard.press('Escape');
  });

  await test.step('Preview and Stop roll back', async () => {
    await ide.write("ledger.add('trial'); console.log(ledger.list().join('+'));");
    await ide.button('Preview').click();
    await expect(ide.status).toContainText('Preview: Finished');
    await expect(ide.output).toContainText('ada:sent+ada:trial');
    await ide.run("ledger.add('endless'); console.log('looping'); for (;;) {}");
    await expect(ide.output).toContainText('looping');
    await ide.button('Stop').click();
    await expect(ide.status).toContainText('Stopped');
    expect(committed()).toBe('ada:sent');
  });

  await test.step('values beside the code, and the prompt', async () => {
    await ide.run('const entries = ledger.list();');
    await page.locator('.editor-value', { hasText: 'ada:sent' }).click();
    await expect(ide.output).toContainText('entries, at line 1');
    await page.getByRole('combobox', { name: 'Try a line' }).fill("ledger.add('tried')");
    await page.keyboard.press('Enter');
    await expect(ide.output).toContainText('only a preview of ledger.add');
    expect(committed()).toBe('ada:sent');
  });

  await test.step('a question, while another user runs in another zone; then a file and a table', async () => {
    const hour = "console.log('hour', new Date(0).getHours());";
    await ide.run(`ledger.add(input.text('Entry?')); ${hour}\noutput.table(input.table('Rows'));`);
    await expect(ide.output.getByLabel('Entry?')).toBeFocused();
    const other = await browser.newPage({ timezoneId: 'America/New_York' });
    await signIn(other, 'bo');
    await other.goto(url + linkTo(hour));
    await ideOn(other).button('Run').click();
    await expect(ideOn(other).output).toContainText('hour 19');
    await other.close();

    await ide.output.getByLabel('Entry?').fill('asked');
    await ide.output.getByLabel('Entry?').press('Enter');
    const file = { name: 'rows.csv', mimeType: '', buffer: Buffer.from('item,count\nTeapot,3') };
    await ide.output.locator('[type=file]').setInputFiles(file);
    await ide.button('Use this table').click();
    await expect(ide.status).toContainText('Finished');
    await expect(ide.output).toContainText('hour 9');
    await expect(ide.output.getByRole('cell', { name: 'Teapot' })).toBeVisible();
  });

  await test.step('a recording replays with no effect', async () => {
    await ide.button('Trace').click();
    await ide.button('Save recording').click();
    const [download] = await Promise.all([page.waitForEvent('download'), ide.button('Save the file').click()]);
    await ide.output.locator('[type=file]:not([multiple])').setInputFiles(await download.path());
    await ide.button('Replay').click();
    await expect(ide.status).toContainText('Replay: Finished');
    expect(committed()).toBe('ada:sent\nada:asked');
  });

  await test.step('the debugger goes both ways', async () => {
    const pane = page.getByRole('region', { name: 'Variables' });
    await ide.write('let count = 1;\ncount += ledger.list().length;\nconsole.log(count);');
    for (const [button, shown] of [
      ['Debug', 'line 1'],
      ['Step over', 'count: 1'],
      ['Step over', 'count: 3'],
      ['Step back', 'count: 1'],
    ]) {
      await ide.button(button).click();
      await expect(pane).toContainText(shown);
    }
    await ide.button('Continue').click();
    await expect(ide.status).toContainText('Finished');
  });

  await test.step('an expired login claims no outcome and loses no edit', async () => {
    await ide.run("console.log(input.text('Still there?'));");
    await ide.output.getByLabel('Still there?').fill('yes');
    write('ada.expired');
    await page.keyboard.press('Enter');
    await expect(ide.status).toHaveText('Outcome unknown');
    await expect(ide.output).toContainText(/login has expired.*not known/);
    await ide.run("console.log('my', 'edit');");
    await expect(ide.status).toHaveText('Not run');
    await expect(ide.output).toContainText('Sign in again');
    rmSync(join(folder, 'ada.expired'));
    await page.reload();
    await ide.button('Run').click();
    await expect(ide.output).toContainText('my edit');
  });
});

test("an embed has the person's login on the server's origin, and elsewhere needs a token", async ({ page }) => {
  const runEmbedded = (options = {}) =>
    page.evaluate(
      async ([url, options]) => {
        const { embed } = await import(`${url}embed.js`);
        const files = { 'main.ts': "ledger.add('embedded'); export default ledger.list().pop()" };
        return embed(document.body, { mode: 'run', files, ...options }).then(
          async (pad) => (await pad.run()).value,
          (error) => error.message,
        );
      },
      [url, options],
    );
  await signIn(page, 'ada');
  await page.goto(`${url}NOTICES.txt`);
  expect(await runEmbedded()).toBe('ada:embedded');

  // Another port is the same site, so the browser would send the cookie.
  await page.goto(hostOrigins().sameSite);
  expect(await runEmbedded()).toContain('act with your login');
  expect(await runEmbedded({ headers: { authorization: 'Bearer bo' } })).toBe('bo:embedded');
  await page.setContent(`<iframe src="${url}"></iframe>`);
  await expect(page.frameLocator('iframe').getByRole('alert')).toContainText('act with your login');
});

test("a page's own kernel gets the user of pad.run, and loads no client of a server", async ({ host, page }) => {
  await host.open();
  const value = await page.evaluate(async () => {
    const Me = token('Me');
    const providers = [scoped(Me, [CurrentRun], ({ user }) => ({ id: () => user.id }))];
    const files = { 'main.ts': 'export default await me.id()' };
    const pad = await embed(a, { kernel: defineKernel({ providers, services: { me: Me } }), files, mode: 'run' });
    return (await pad.run({ user: { id: 'cy' } })).value;
  });
  expect([value, host.requests.filter((path) => path.includes('server-backend'))]).toEqual(['cy', []]);
});

test('dev opens by its link, and keeps the script while the kernel fails and changes', async ({ page }) => {
  const source = readFileSync(KERNEL, 'utf8').replace('export function authenticate', 'function unused');
  write('kernel.ts', source);
  const dev = await startCommand(['dev', 'kernel.ts'], folder);
  try {
    const ide = ideOn(page);
    await ide.open(dev.url + linkTo('// from the link'));
    await expect(ide.code).toContainText('from the link');
    expect(page.url()).not.toContain('token');
    await ide.write('// my own');
    write('kernel.ts', `${source}\nthrow new Error('No database');`);
    await expect(page.locator('body')).toContainText('No database');
    write('kernel.ts', source.replace('A file of entries', 'A mended ledger'));
    await expect(ide.help).toContainText('A mended ledger');
    await expect(ide.code).toContainText('my own');
  } finally {
    await dev.stop();
  }
});
