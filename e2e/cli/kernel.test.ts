import { describe, expect, test } from 'vitest';
import { CLI, DENO, folderWith, kernelpad, start } from './command.ts';

const PROJECT = {
  'app/package.json': '{ "type": "module", "dependencies": { "shout": "1.0.0" } }',
  'app/tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  'app/node_modules/shout/package.json': '{ "name": "shout", "version": "1.0.0", "main": "index.js" }',
  'app/node_modules/shout/index.js': 'module.exports = (text) => text.toUpperCase()',
  'app/src/mood.ts': "export enum Mood { Glad = 'glad' }",
  'app/src/words.json': '{ "end": "!" }',
  'app/src/late.ts': "export const late: string = '?';",
  'app/src/greeter.ts': `import shout from 'shout';
    import { basename } from 'node:path';
    import { Mood } from './mood';
    import words from './words.json';
    export class Greeter {
      constructor(private readonly start: string) {}
      async greet(name: string): Promise<string> {
        const { late } = await import('./late.js');
        return shout([this.start, basename(name), Mood.Glad].join(' ')) + words.end + late;
      }
    }`,
  'app/kernel.ts': `import { defineKernel, scoped } from 'kernelpad';
    import { Greeter } from '@/greeter';
    console.log('loaded');
    setInterval(() => {}, 1000);
    export default defineKernel({
      providers: [scoped(Greeter, [], async function* () {
        try { yield new Greeter('hello'); console.log('committed'); }
        catch (error) { await new Promise((done) => setTimeout(done, 50)); console.log('rolled back'); throw error; }
      })],
      services: { greeter: Greeter },
    });`,
};
const RUN = ['run', 'main.ts', '--kernel', 'app/kernel.ts'];
const ON_DENO = [DENO, 'run', '--no-prompt', '--allow-read'];

describe.each([
  ['Node', [process.execPath]],
  ['Deno', [...ON_DENO, '--ignore-env']],
])('on %s', (_, runtime) => {
  test('a kernel anywhere on disk runs, and what it prints stays out of the JSON', async () => {
    const folder = folderWith({ ...PROJECT, 'main.ts': 'export default await greeter.greet(input.text("Who?"))' });
    const { code, stdout, stderr } = await kernelpad(folder, [...RUN, '--json'], 'ada\n', runtime);
    expect(stderr).toBe('loaded\nWho? \ncommitted\n');
    expect([code, JSON.parse(stdout).value]).toEqual([0, 'HELLO ADA GLAD!?']);
  });

  test.each(['C# tools', 'why?', '100% %41 é 語'])('a kernel under %s runs, and knows where it is', async (name) => {
    const files = Object.entries(PROJECT).map(([path, text]) => [path.replace('app/', `${name}/`), text]);
    const folder = folderWith({
      ...Object.fromEntries(files),
      [`${name}/src/late.ts`]: "export { late } from '../../late #2'; console.log(import.meta.dirname);",
      'late #2.ts': "export const late: string = '?';",
      'main.ts': 'export default await greeter.greet("ada")',
    });
    const args = ['run', 'main.ts', '--json', '--kernel', `${name}/kernel.ts`];
    const { stdout, stderr } = await kernelpad(folder, args, '', runtime);
    expect(stderr).toBe(`loaded\n${folder}/${name}/src\ncommitted\n`);
    expect(JSON.parse(stdout).value).toBe('HELLO ADA GLAD!?');
  });

  test('an error under C# tools is reported with its real place', async () => {
    const kernel =
      "import { defineKernel } from 'kernelpad';\nif (Date) throw new Error('No');\nexport default defineKernel({ services: {} });";
    const folder = folderWith({ 'C# tools/kernel.ts': kernel, 'main.ts': '' });
    const { stderr } = await kernelpad(folder, ['run', 'main.ts', '--kernel', 'C# tools/kernel.ts'], '', runtime);
    expect(stderr).toContain('\nC# tools/kernel.ts:2:17: error: No');
  });

  test.each(['input.text("Ready")', 'console.log("Ready"); for (;;);'])('Ctrl+C rolls back %s', async (rest) => {
    const folder = folderWith({ ...PROJECT, 'main.ts': `await greeter.greet('a'); ${rest}` });
    const { child, printed, ended } = start(folder, runtime[0], [...runtime.slice(1), CLI, ...RUN]);
    await printed('Ready');
    child.kill('SIGINT');
    const { code, stdout, stderr } = await ended;
    expect(stdout).toMatch(/rolled back\n$/);
    expect(stderr).toContain('The run was stopped');
    expect(code).toBe(1);
  });

  test.each([
    ['a syntax error', 'export const x = ;', /mood\.ts:2:18: error/],
    ['a throw', 'throw new Error("No password");', /mood\.ts:2:7: error: No password/],
    ['a missing import', 'import "./nowhere";', /nowhere.*mood\.ts|mood\.ts.*nowhere/s],
  ])('%s in a kernel is reported with its place', async (_, line, message) => {
    const mood = `${PROJECT['app/src/mood.ts']}\n${line}`;
    const folder = folderWith({ ...PROJECT, 'app/src/mood.ts': mood, 'main.ts': '' });
    expect(await kernelpad(folder, RUN, '', runtime)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

test('on Deno, the retail kernel needs only to read, and a download to write', async () => {
  const folder = folderWith({ 'main.ts': 'console.log((await orders.find(17)).id); output.download("a.txt", "a")' });
  const refused = await kernelpad(folder, ['run', 'main.ts'], '', ON_DENO);
  expect(refused).toMatchObject({ code: 1, stdout: '17\n', stderr: expect.stringMatching(/a\.txt.*--allow-write/) });
  const allowed = await kernelpad(folder, ['run', 'main.ts'], '', [...ON_DENO, '--allow-write=.']);
  expect(allowed).toEqual({ code: 0, stdout: '17\n', stderr: 'Saved a.txt\n' });
});
