import { readFileSync } from 'node:fs';
import { createSandbox } from 'kernelpad/sandbox';
import ts from 'typescript';
import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { createProject } from '../../language/check/project.ts';
import { scriptDeclarations } from '../../language/declarations/script-declarations.ts';
import { startMock } from './fixtures/mock.ts';
import contract from './kernel.ts?contract';

const mock = await startMock();
vi.stubEnv('MOCK_URL', mock.url);
const sandbox = await createSandbox({ kernel: (await import('./kernel.ts')).default, contract });
beforeEach(() => void mock.requests.splice(0));
afterAll(() => sandbox.close().then(mock.close));

const TOUR = readFileSync(new URL('scripts/tour.ts', import.meta.url), 'utf8');
const SEEN = { names: ['Ada', 'Bo', 'Cy'], issue: 'A fault in till', notes: 0, cheap: 999, price: '0.15' };
const WRITES = `const customer = await stripe.customers.create({ name: 'Di' });
const { data } = await github.issues.create({ owner: 'shop', repo: 'till', title: customer.name ?? '' });
export default [data.title, await crm.notes.add.mutate({ customer: customer.id, text: 'New' })];`;

const project = createProject(ts, (name) => readFileSync(`node_modules/typescript/lib/${name}`, 'utf8'));
project.setDeclarations(scriptDeclarations(contract));
function problems(script) {
  project.setFiles({ 'main.ts': script });
  return project.check().map(({ message }) => message);
}

test('scripts have the types of each client', () => {
  expect([...problems(TOUR), ...problems(WRITES)].join('\n')).toBe('');
  expect(problems('await stripe.customers.create({ nmae: "Di" })')).toContainEqual(expect.stringContaining('nmae'));
  expect(problems('await github.issues.create({ owner: "shop" })')).toHaveLength(1);
  expect(problems('stripe.charges.list()')).toEqual([expect.stringContaining('charges')]);
  expect(problems('const price: number | undefined = (await products.find(1))?.price')).toHaveLength(1);
});

test('a script pages, streams and commits, and its replay makes no request', async () => {
  const { value, error, recording } = await sandbox.run(TOUR, { record: true });
  expect(error ?? value).toEqual(SEEN);
  expect(mock.requests.splice(0)).toHaveLength(4);
  expect((await sandbox.run(TOUR, { replay: recording })).value).toEqual(SEEN);
  expect(mock.requests).toEqual([]);
});

test('the debugger goes into the transaction and back out of it', async () => {
  const lines = [];
  const steps = ['over', 'back', 'continue'];
  const onPause = ({ frames }) => {
    lines.push(frames[0].line);
    return steps.shift();
  };
  const { value } = await sandbox.run(TOUR, { debug: { breakpoints: [{ file: 'main.ts', line: 11 }], onPause } });
  expect([value, lines, mock.requests.length]).toEqual([SEEN, [11, 12, 11], 4]);
});

test('writes are approved one by one, and a preview makes none', async () => {
  expect((await sandbox.run(WRITES, { preview: true })).error.name).toBe('PreviewStopped');
  expect(mock.requests).toEqual([]);
  const asked = [];
  const { value, error } = await sandbox.run(WRITES, { approve: ({ method }) => asked.push(method) > 0 });
  expect(error ?? value).toEqual(['Di', 1]);
  expect(asked).toEqual(['customers.create', 'issues.create', 'notes.add.mutate']);
});

test("an error in the script's function rolls the transaction back", async () => {
  const script = `await products.transaction(async (changing) => {
      await changing.setPrice(2, '99');
      throw new Error('Not after all');
    }).catch(() => {});
    export default (await products.find(2)).price`;
  expect((await sandbox.run(script)).value).toBe('0.20');
});

test.each([
  ['stripe.customers.create({ nmae: "Di" })', /nmae.*name/],
  ['github.issues.get({ owner: "shop", repo: "till", issue_number: "1" })', /issue_number.*must be a number/],
  [
    `github.issues.get({ owner: "a", repo: "b", issue_number: 1, baseUrl: "${mock.url.replace('127.0.0.1', 'localhost')}" })`,
    /cannot reach/,
  ],
  ['crm.notes.about.query({})', /customer/],
  ['products.setPrice(1, "much")', /Decimal/],
])('%s is refused before any request', async (call, message) => {
  expect((await sandbox.run(`await ${call}`)).error.message).toMatch(message);
  expect(mock.requests).toEqual([]);
});

test("an SDK's error keeps its code, and its docs are the script's help", async () => {
  const { error, logs } = await sandbox.run('help(stripe.customers.retrieve); await stripe.customers.retrieve("no")');
  expect(error).toMatchObject({ kind: 'service', code: 'resource_missing', message: 'No such customer' });
  expect(logs[0].text).toContain('Retrieves a Customer');
});
