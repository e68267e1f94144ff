import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../../package.json' with { type: 'json' };
import { expect, test } from '../support/ide.ts';
import { DENO, UserProject } from './user-project.ts';

/** What users' projects have beside the package. Its own dependencies are Vite 8 and TypeScript 6. */
const NEIGHBOURS = [
  'vite6@npm:vite@6',
  'vite7@npm:vite@7',
  'typescript5@npm:typescript@5.9',
  'esbuild@0.28',
  'lodash@4',
  ...['@electric-sql/pglite', '@types/node'].map((name) => `${name}@${manifest.devDependencies[name]}`),
];
const TSC = ['node', 'node_modules/typescript/bin/tsc'] as const;

let project: UserProject;
const projects: UserProject[] = [];

function install(packages: () => string[]): void {
  test.beforeAll(() => {
    test.setTimeout(900_000);
    project = new UserProject();
    projects.push(project);
    project.install(...packages());
  });
  test.afterEach(() => project.stopServers());
  test.afterAll(() => {
    for (const each of projects.splice(0)) each.remove();
  });
}

test.describe('installed from the git URL of the last commit', () => {
  install(() => [`git+${pathToFileURL(resolve('.'))}`]);

  test('it is built, so that it makes a site and runs scripts', async ({ ide }) => {
    project.run('npx', 'kernelpad', 'build', 'kernel.ts', '--out', 'site');
    await ide.open(await project.serveFolder('site'));
    await ide.run('console.log(greeter.greet("Ada"))');
    await expect(ide.output).toContainText('Hello, Ada');
    expect(project.run(DENO, 'run', '--allow-all', '--no-lock', 'program.ts')).toBe('42 function kernelpad:contract\n');
    project.run(...TSC, '--strict', '--noEmit', '--module', 'preserve', 'typed.ts');
  });
});

test.describe('installed from npm pack', () => {
  install(() => [project.pack(), ...NEIGHBOURS]);

  test('every entry imports, with types, from Node and Deno', () => {
    const strict = ['--strict', '--target', 'esnext', '--skipLibCheck'];
    project.run(...TSC, ...strict, '--module', 'nodenext', '--outDir', 'built', 'program.ts');
    project.run(...TSC, ...strict, '--module', 'preserve', '--noEmit', '--allowImportingTsExtensions', 'app.ts');
    expect(project.run('node', 'built/program.js')).toBe('42 function kernelpad:contract\n');
    expect(project.run(DENO, 'run', '--check', '--allow-all', '--no-lock', 'program.ts')).toBe(
      '42 function kernelpad:contract\n',
    );
  });

  test('importing kernelpad loads no engine, editor or compiler', () => {
    const { modules } = JSON.parse(
      project.run(DENO, 'info', '--json', '--no-config', pathToFileURL(join(cpLib(), 'index.js')).href),
    );
    const code = modules.map(({ local }) => readFileSync(local, 'utf8')).join('');
    expect(code).toContain('createContainer');
    expect(code).not.toMatch(/WebAssembly|monaco|@babel|from "typescript"/);
  });

  /** Deno lists a module's imports only outside node_modules. */
  function cpLib() {
    cpSync(join(project.folder, 'node_modules/kernelpad/dist/lib'), join(project.folder, 'lib'), { recursive: true });
    return join(project.folder, 'lib');
  }

  for (const compiler of ['typescript5', 'typescript']) {
    test(`the types compile without skipLibCheck on ${compiler}`, () => {
      for (const [files, options] of [
        [['typed.ts', 'embedding.ts'], { module: 'preserve', lib: ['es2022', 'dom'], types: [] }],
        [['typed.ts'], { module: 'nodenext', lib: ['es2022'], types: ['node'] }],
        [['program.ts'], { module: 'nodenext', types: ['node'] }],
      ] as const) {
        const compilerOptions = { strict: true, noEmit: true, skipDefaultLibCheck: true, ...options };
        writeFileSync(join(project.folder, 'types.json'), JSON.stringify({ compilerOptions, files }));
        expect(project.run('node', `node_modules/${compiler}/bin/tsc`, '--project', 'types.json')).toBe('');
      }
    });
  }

  for (const name of ['vite6', 'vite7', 'vite']) {
    for (const { config, path, text } of [
      { config: 'vite.config.ts', path: '', text: 'Hello, worker function. Hello, same function.' },
      { config: 'no-plugin.config.ts', path: 'no-plugin.html', text: 'Hello, bundle' },
    ]) {
      test(`${name} serves and builds an app with ${config}`, async ({ page }) => {
        const vite = [`node_modules/${name}/bin/vite.js`, '--config', config];
        project.run('node', ...vite, 'build', '--outDir', 'app', '--target', 'es2022', '--minify', 'false');
        const served = await project.serve('node', ...vite, '--host', '127.0.0.1', '--force');
        for (const url of [served, await project.serveFolder('app')]) {
          await page.goto(url + path);
          await expect(page.locator('body')).toHaveText(text);
        }
      });
    }
  }

  function esbuild(outfile: string, addresses: object, ...flags: string[]): void {
    const define = `--define:ADDRESSES=${JSON.stringify(addresses)}`;
    project.run('npx', 'esbuild', 'bundled.ts', '--bundle', '--minify', define, `--outfile=${outfile}`, ...flags);
  }

  function copyExported(folder: string): void {
    const { resolve } = createRequire(join(project.folder, 'package.json'));
    for (const name of ['engine.wasm', 'worker.js']) cpSync(resolve(`kernelpad/${name}`), join(folder, name));
  }

  test('bundled by esbuild for Node, it finds the installed files, or is told where they are', () => {
    for (const [format, file] of [
      ['esm', 'server/app.mjs'],
      ['cjs', 'server/app.cjs'],
    ]) {
      esbuild(file, {}, '--platform=node', `--format=${format}`);
      expect(project.run('node', file)).toBe('Hello, bundle\n');
    }
    const deployed = new UserProject();
    projects.push(deployed);
    const file = join(deployed.folder, 'app.cjs');
    esbuild(file, {}, '--platform=node');
    expect(deployed.attempt('node', file).stderr).toContain('wasmUrl and workerUrl');
    copyExported(deployed.folder);
    esbuild(file, { wasmUrl: 'engine.wasm', workerUrl: 'worker.js' }, '--platform=node');
    expect(deployed.run('node', file)).toBe('Hello, bundle\n');
  });

  test('bundled by esbuild for a page, it takes wasmUrl and workerUrl', async ({ page }) => {
    esbuild('page/app.js', { wasmUrl: 'assets/engine.wasm', workerUrl: 'assets/worker.js' });
    copyExported(join(project.folder, 'page/assets'));
    writeFileSync(join(project.folder, 'page/index.html'), '<body><script src="app.js"></script></body>');
    await page.goto(await project.serveFolder('page'));
    await expect(page.locator('body')).toHaveText('Hello, bundle');
  });

  test('a CommonJS kernel that uses lodash runs on Node and Deno', () => {
    writeFileSync(join(project.folder, 'probe.ts'), 'export default probe()');
    const command = [
      'node_modules/kernelpad/dist/lib/cli.js',
      'run',
      'probe.ts',
      '--json',
      '--kernel',
      'commonjs/kernel.ts',
    ];
    for (const [runtime, ...flags] of [['node'], [DENO, 'run', '--no-lock', '--allow-read', '--ignore-env']]) {
      const { value } = JSON.parse(project.run(runtime, ...flags, ...command));
      expect(value).toEqual([[[1, 2], [3]], 'commonjs', 'lodash']);
    }
  });

  test('build accepts PGlite, which then runs in the page', async ({ ide }) => {
    project.run('npx', 'kernelpad', 'build', 'database.ts', '--out', 'database');
    // PGlite evaluates code, which the strict policy forbids.
    await ide.open(await project.serveFolder('database', { 'content-security-policy': '' }));
    await ide.run('console.log("n is", (await answer())[0].n)');
    await expect(ide.output).toContainText('n is 42');
  });

  test('dev serves the IDE on the retail kernel', async ({ ide }) => {
    await ide.open(await project.serve('npx', 'kernelpad', 'dev', '--port', '0'));
    await ide.button('Run').click();
    await expect(ide.output).toContainText('London sold £');
  });

  test('build makes a site for a new kernel', async ({ ide }) => {
    project.run('npx', 'kernelpad', 'build', 'kernel.ts', '--out', 'site');
    await ide.open(await project.serveFolder('site'));
    await expect(ide.help).toContainText('greeter');
    await ide.run('console.log(greeter.greet("Ada"))');
    await expect(ide.output).toContainText('Hello, Ada');
  });

  test('dev follows a kernel elsewhere on disk, with its own packages, through a mistake', async ({ ide, page }) => {
    const other = new UserProject();
    projects.push(other);
    const elsewhere = other.folder;
    const kernel = join(elsewhere, 'kernel.ts');
    const write = (imports, services) =>
      writeFileSync(
        kernel,
        `import { defineKernel } from 'kernelpad';\n${imports}\nexport default defineKernel({ services: { ${services} } });`,
      );
    mkdirSync(join(elsewhere, 'node_modules/shout'), { recursive: true });
    writeFileSync(join(elsewhere, 'node_modules/shout/index.js'), 'exports.shout = (text) => text.toUpperCase();');
    write("import { shout } from 'shout';", 'loud: (text: string): string => shout(text)');
    const url = await project.serve('npx', 'kernelpad', 'dev', kernel, '--port', '0');
    await ide.open(url);
    await ide.run('console.log(loud("quiet"))');
    await expect(ide.output).toContainText('QUIET');

    write("import './missing';", '');
    await expect(page.locator('body')).toContainText(/could not be loaded.*missing/s);

    write('', 'mended: () => 1');
    await expect(ide.help).toContainText('mended');
    await expect(ide.code).toContainText('quiet');

    // From here it is a server, which wants its token.
    await page.goto('about:blank');
    write("import { readFileSync } from 'node:fs';", "read: (): string => String(readFileSync('a'))");
    await expect.poll(() => fetch(`${url}api/session`).then(({ status }) => status, String)).toBe(401);
    const refused = project.attempt('npx', 'kernelpad', 'build', kernel, '--out', 'refused');
    expect([refused.status > 0, refused.stderr]).toEqual([true, expect.stringContaining('"kernelpad serve"')]);
  });
});
