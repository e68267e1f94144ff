import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { site } from '../../tools/site/site.ts';
import config from '../../vite.config.ts';
import { encodeLink } from '../../web/model/share/link.ts';
import { expect, test } from '../support/ide.ts';
import { serveSite } from '../support/site-server.ts';

/** Builds and serves a kernel's site for the tests around the call. */
function useSite(kernel: string) {
  const served = { url: '', close() {} };
  let outDir: string;
  test.beforeAll(async () => {
    outDir = mkdtempSync(join(tmpdir(), 'kernelpad-site-'));
    const options = { outDir, emptyOutDir: false };
    await build({ ...config, configFile: false, plugins: [site(kernel)], logLevel: 'error', build: options });
    Object.assign(served, await serveSite(outDir));
  });
  test.afterAll(() => {
    served.close();
    rmSync(outDir, { recursive: true });
  });
  return served;
}

test.describe('services of every shape', () => {
  const served = useSite('sandbox/fixtures/real-kernel.ts');

  test('Help folds namespaces, and shows properties, constants and live classes', async ({ ide, page }) => {
    const isOpen = (name) => expect(ide.button(name)).toHaveAttribute('aria-expanded', 'true');
    await ide.open(served.url);
    await ide.button('sdk').click();
    await expect(ide.button('customers')).toContainText('list, create');
    await expect(ide.button('list')).toHaveCount(0);
    await ide.button('customers').click();
    await ide.button('list').click();
    await expect(ide.help).toContainText('sdk.customers.list(): Promise<string[]>');
    await ide.button('customers').click();
    await expect(ide.button('list')).toHaveCount(0);

    await page.goto(`${served.url}#help=tickets.currency`);
    await expect(ide.help).toContainText(/tickets\.currency: string.*Read-only property/s);
    await ide.button('find').click();
    await ide.help.locator('summary').getByText('Ticket', { exact: true }).click();
    await ide.button('Members of Ticket').click();
    await expect(ide.button('close')).toContainText('Closes the ticket for good.');
    await ide.help.getByRole('searchbox').fill('storeid');
    await ide.button('storeId').click();
    await expect(ide.help).toContainText(/storeId: (7|number)/);

    await ide.write('sdk.customers.create');
    await page.keyboard.press('ArrowLeft');
    await isOpen('create');
    await ide.run('help(sdk.customers.list);');
    await isOpen('list');
  });

  test("whoever approves a live object's method sees the object", async ({ ide }) => {
    const files = { 'main.ts': 'await tickets.find(41).close();\nawait tickets.find(42).close();' };
    const card = ide.output.getByRole('group', { name: 'Allow this change?' });
    await ide.open(`${served.url}#script=${encodeLink({ name: 'Sent', entry: 'main.ts', files })}`);
    await ide.button('Run').click();
    await expect(card).toContainText(/Closes the ticket for good\..*Ticket\.close.*id: 41, status: "open"/s);
    await expect(card).toContainText('covers every Ticket');
    await ide.button('Allow once').click();
    await expect(card).toContainText('id: 42');
    await ide.button('Refuse').click();
    await expect(ide.output).toContainText('Ticket.close was not allowed');
  });

  test('the trace folds batches and callbacks under their call', async ({ ide }) => {
    const rows = ide.output.getByRole('list', { name: 'Service calls' }).getByRole('listitem');
    await ide.open(served.url);
    await ide.run('await jobs.count(3, { onProgress() {} });\nfor await (const row of feeds.rows(5000));');
    await expect(ide.status).toContainText('2 service calls');
    await ide.button('Trace').click();
    await expect(rows).toHaveText([/jobs\.count.*3 callbacks/, /feeds\.rows.*batches read/]);
    await ide.button('3 callbacks').click();
    await expect(rows.nth(3)).toContainText('callback(3)');
  });
});

test.describe('a contract so large that the site splits it', () => {
  const served = useSite('bench/ide/stripe.ts');

  test('Help and completion need none of its parts, and types and checks follow', async ({ ide, page }) => {
    let release: () => void;
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    await page.route('**/*.json', (route) => released.then(() => route.continue()));
    await page.goto(`${served.url}#help=stripe.Decimal.zero.add`);
    await expect(ide.help).toContainText('stripe.Decimal.zero.add is not available: its parameter');
    await ide.write('stripe.checkout');
    await page.keyboard.type('.sessions.retr');
    await expect(ide.completions).toHaveText(['retrieve']);

    release();
    await ide.run("console.log((await stripe.customers.retrieve('cus_1')).id);\nawait stripe.customers.retrieve(1);");
    await expect(ide.output).toContainText(/cus_1.*must be a string/s);
    await expect(ide.script).toContainText('1 problem');
    await page.goto(`${served.url}#help=stripe.customers.create`);
    await expect(ide.help.locator('summary').first()).toHaveText('CustomerCreateParams');
  });
});
