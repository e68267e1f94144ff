import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { build, createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { kernelOf, writeProject } from '../../language/disk/fixtures/project.ts';
import { findChromium } from '../../tools/browsers.js';
import kernelpad from './contract-plugin.ts';

const FILES = {
  'site/index.html': '<script type="module" src="./main.ts"></script>',
  'site/main.ts': `import contract from '../kernel.ts?contract';
    document.title = contract.services[0].name + contract.services[0].members[0].signatures[0].text;`,
  'kernel.ts': kernelOf("import type { Id } from './id.ts';", 'find: (id: Id) => {}'),
  'id.ts': 'export type Id = number;',
};

const MISTAKEN = kernelOf(
  "import { expose } from 'kernelpad';",
  "orders: expose({ find: (id: symbol) => {} }, { members: ['find'] })",
);

const configure = (root) => ({
  root: join(root, 'site'),
  configFile: false,
  logLevel: 'silent',
  plugins: [kernelpad()],
});

async function serve(root) {
  const server = await createServer({ ...configure(root), server: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  return server.listen();
}

test('a build holds the contract, and none of the kernel’s code', async () => {
  const { output } = await build({ ...configure(writeProject(FILES)), build: { write: false } });
  expect(output[0].code).toContain('(id: number): void');
  expect(output[0].code).not.toContain('defineKernel');
});

test.each(['C# tools', 'why?', '100% %41 é 語'])('a contract is found under %s', async (name) => {
  const root = writeProject({
    'site/index.html': FILES['site/index.html'],
    'site/main.ts': FILES['site/main.ts'].replace('../', `../${name}/`),
    [`${name}/kernel.ts`]: FILES['kernel.ts'],
    [`${name}/id.ts`]: FILES['id.ts'],
  });
  const { output } = await build({ ...configure(root), build: { write: false } });
  expect(output[0].code).toContain('(id: number): void');
});

test('a project that is itself under C# tools builds', async () => {
  const root = writeProject(
    Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`C# tools/${name}`, text])),
  );
  const { output } = await build({ ...configure(join(root, 'C# tools')), build: { write: false } });
  expect(output[0].code).toContain('(id: number): void');
});

test('the dev server describes a kernel under C# tools only where it would serve it', async () => {
  const root = writeProject({
    'site/C# tools/kernel.ts': kernelOf('', 'shown() {}'),
    'C# tools/kernel.ts': kernelOf('', 'hidden() {}'),
  });
  const { client } = (await serve(root)).environments;
  const load = async (specifier) => {
    const { id } = await client.pluginContainer.resolveId(specifier, join(root, 'site/main.ts'));
    return (await client.pluginContainer.load(id))?.code;
  };
  expect(await load('./C# tools/kernel.ts?contract')).toContain('shown');
  expect(await load('../C# tools/kernel.ts?contract')).toBeUndefined();
});

test('a build fails with the file and line of a listed method that cannot cross', async () => {
  const root = writeProject({ ...FILES, 'kernel.ts': MISTAKEN });
  await expect(build({ ...configure(root), build: { write: false } })).rejects.toThrow(
    /kernel\.ts:3:\d+: .*it is a symbol/,
  );
});

test('a server-side import gets the contract', async () => {
  const root = writeProject(FILES);
  const module = await (await serve(root)).ssrLoadModule(`${join(root, 'kernel.ts')}?contract`);
  expect(module.default.services[0].name).toBe('find');
});

test('the dev server does not describe a file that it would not serve', async () => {
  const root = writeProject({ ...FILES, 'other.ts': kernelOf('', 'hidden() {}') });
  const server = await serve(root);
  const response = await fetch(`${server.resolvedUrls.local[0]}@fs${join(root, 'other.ts')}?contract`);
  expect(await response.text()).not.toContain('hidden()');
  expect(response.status).toBe(403);
});

test('an open page follows edits to the kernel and its types, also after a mistake', async () => {
  const root = writeProject(FILES);
  const server = await serve(root);
  const browser = await chromium.launch({ executablePath: findChromium() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const title = () => expect.poll(() => page.title(), { timeout: 20_000 });
  await page.goto(server.resolvedUrls.local[0]);
  await title().toBe('find(id: number): void');

  writeFileSync(join(root, 'id.ts'), 'export type Id = string;');
  await title().toBe('find(id: string): void');

  writeFileSync(join(root, 'kernel.ts'), MISTAKEN);
  await page.getByText('it is a symbol').first().waitFor();

  writeFileSync(join(root, 'kernel.ts'), kernelOf('', 'search: (text: string) => {}'));
  await title().toBe('search(text: string): void');
});
