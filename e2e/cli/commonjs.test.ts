import { describe, expect, test } from 'vitest';
import { DENO, folderWith, kernelpad } from './command.ts';

const PACKAGES = {
  'package.json': '{ "private": true }',
  // As in lodash, no reading of the text can find these names.
  'node_modules/low/package.json': '{ "name": "low" }',
  'node_modules/low/index.js':
    '(function (m) { const _ = () => "called"; _.twice = (n) => n * 2; m.exports = _; })(module)',
  'node_modules/compiled/package.json': '{ "name": "compiled" }',
  'node_modules/compiled/index.js':
    'exports.__esModule = true; exports.default = () => "inner"; exports.other = "other";',
  'node_modules/modern/package.json': '{ "name": "modern", "type": "module", "exports": "./index.js" }',
  'node_modules/modern/index.js': 'export let count = 0; export default () => ++count;',
  // The fewest declarations, as extraction takes most of a test's time.
  'tsconfig.json': '{ "compilerOptions": { "lib": [], "types": [] } }',
  'main.ts': 'export default await probe()',
};

const kernelOf = (top: string, value: string): string => `import { defineKernel } from 'kernelpad';
  ${top}
  export default defineKernel({ services: { probe: async (): Promise<unknown> => (${value}) } });`;

describe.each([
  ['Node', [process.execPath]],
  ['Deno', [DENO, 'run', '--no-prompt', '--allow-read', '--ignore-env']],
])('on %s', (_, runtime) => {
  async function probe(files: Record<string, string>, kernel = 'kernel.ts') {
    const folder = folderWith({ ...PACKAGES, ...files });
    const { stdout, stderr } = await kernelpad(folder, ['run', 'main.ts', '--json', '--kernel', kernel], '', runtime);
    return { folder, stderr, value: stdout && JSON.parse(stdout.replaceAll(folder, '')).value };
  }

  test('every form of import reaches a CommonJS package', async () => {
    const top = `import low, { twice } from 'low'; import * as all from 'low'; import inner from 'compiled';
      import count, * as modern from 'modern'; import old = require('low');
      import { twice as again, starred, read } from './again';`;
    const value = `[low(), twice(1), all.twice(2), old.twice(3), again(4), starred.twice(5), inner(), read,
      count(), modern.count, (await import('./late')).twice(6)]`;
    expect(
      await probe({
        'kernel.ts': kernelOf(top, value),
        'again.ts': `export { twice } from 'low'; export * as starred from 'low';
          import whole from 'compiled'; export const read = whole.default() + whole.other;`,
        'late.ts': "export * from 'low';",
      }),
    ).toMatchObject({ stderr: '', value: ['called', 2, 4, 6, 8, 10, 'inner', 'innerother', 1, 1, 12] });
  });

  test('own files mix both formats, run in order and run once', async () => {
    const top = `import './first'; import { Legacy, shared, late } from './lib/legacy'; import { Shared } from '@/shared';
      import typed from './typed.cts';`;
    const value = `[new Legacy().where(), shared === Shared, late() === Shared, typed, __dirname, __filename,
      require('./lib/legacy').Legacy === Legacy, require('./data.json').n, require.main === module,
      (await import('./lib/later.cjs')).name, (globalThis as any).order]`;
    expect(
      await probe({
        'tsconfig.json': '{ "compilerOptions": { "module": "commonjs", "paths": { "@/*": ["./lib/*"] } } }',
        'kernel.ts': kernelOf(top, value),
        'first.ts': "export {}; (globalThis as any).order = ['first'];",
        'lib/shared.ts': "export class Shared {} (globalThis as any).order.push('shared');",
        'lib/legacy.js': `order.push('legacy'); sloppy = 1;
          class Legacy { where() { return __dirname + require('path').sep + require('../data.json').n; } }
          module.exports = { Legacy, shared: require('@/shared').Shared, late: () => require('./shared').Shared };`,
        'lib/later.cjs': 'Object.assign(exports, { name: "later" });',
        'typed.cts': "import { sep } from 'node:path'; const text: string = sep; export = text;",
        'data.json': '{ "n": 7 }',
      }),
    ).toMatchObject({
      stderr: '',
      value: ['/lib/7', true, true, '/', '', '/kernel.ts', true, 7, false, 'later', ['first', 'legacy', 'shared']],
    });
  });

  test('a package requires its JSON, and a file that was required is the same when imported later', async () => {
    const files = {
      'node_modules/named/package.json': '{ "name": "named" }',
      'node_modules/named/index.js': "exports.name = require('./package.json').name;",
      'late.ts': 'export const thing: object = {};',
      'kernel.ts': kernelOf(
        "import { name } from 'named';",
        "[name, require('./late').thing === (await import('./late')).thing]",
      ),
    };
    expect(await probe(files)).toMatchObject({ stderr: '', value: ['named', true] });
  });

  const required = "const { defineKernel } = require('kernelpad');";
  const imported = "import { defineKernel } from 'kernelpad';";
  const defined = "defineKernel({ services: { probe: () => String(require('./part').part) } })";
  test.each([
    ['kernel.cjs', `${required} module.exports = ${defined};`],
    ['kernel.js', `${required} exports.__esModule = true; exports.default = ${defined};`],
    ['kernel.cts', `${imported} export = ${defined};`],
    ['kernel.cts', `${imported} export default ${defined};`],
    ['kernel.ts', `import pad = require('kernelpad'); export = pad.${defined};`],
  ])('%s is a kernel: %s', async (name, text) => {
    const part = "import { twice } from 'low'; export const part: number = twice(21);";
    expect(await probe({ [name]: text, 'part.ts': part }, name)).toMatchObject({ stderr: '', value: '42' });
  });

  test('an ES module project keeps Node’s rules', async () => {
    const top = "import whole from 'compiled'; import { twice } from 'low';";
    const files = {
      'package.json': '{ "type": "module" }',
      'kernel.ts': kernelOf(top, '[Object.keys(whole), twice(1), typeof require]'),
    };
    expect(await probe(files)).toMatchObject({
      stderr: '',
      value: [['__esModule', 'default', 'other'], 2, 'undefined'],
    });
  });

  test('legacy decorators get their metadata, also beside an imported interface', async () => {
    const top = `import { Repo, Options, mark, seen } from './parts';
      @mark class Cats { constructor(@mark repo: Repo, options: Options, name: string) {} }`;
    expect(
      await probe({
        'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
        'kernel.ts': kernelOf(top, 'seen'),
        'parts.ts': `export class Repo {} export interface Options { size: number }
          export const seen: string[] = []; export const mark = (...args: unknown[]) => {};
          Object.assign(Reflect, { metadata: (_, types) => () => void seen.push(...types.map(({ name }) => name)) });`,
      }),
    ).toMatchObject({ stderr: '', value: ['Repo', 'Object', 'String'] });
  });

  test('standard decorators need no settings', async () => {
    const top = 'let kind; const mark = (_, context) => { kind = context.kind; }; class Cats { @mark all() {} }';
    expect(await probe({ 'kernel.ts': kernelOf(top, 'kind') })).toMatchObject({ stderr: '', value: 'method' });
  });

  test.each([
    ['bad.js', 'exports.a = 1;\n\nthrow new Error("No");'],
    // Deno applies no source map to CommonJS.
    ...(runtime[0] === DENO ? [] : [['bad.cts', 'interface A {}\ntype B = A;\nthrow new Error("No");']]),
    ['bad.ts', 'export const a = __dirname;\ninterface A {}\nthrow new Error("No");'],
    ['bad.ts', 'const mark = () => {};\n@mark export class A {}\nthrow new Error("No");'],
  ])('a throw in %s is reported with its place: %s', async (name, text) => {
    const { stderr } = await probe({ 'kernel.ts': kernelOf(`import './${name}';`, '1'), [name]: text });
    expect(stderr).toContain(`${name}:3:7: error: No`);
  });
});
