// Outside programs are written against what these snapshots hold. They may grow; any other change breaks someone.
import { readFileSync } from 'node:fs';
import { defineKernel } from 'kernelpad';
import { createSandbox } from 'kernelpad/sandbox';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { COMMANDS } from '../cli/commands/index.ts';
import { helpFor } from '../cli/usage/command-line.ts';
import { compilerOptions, root } from './fixtures/pages.ts';

const entries = Object.entries(compilerOptions.paths).map(([name, [path]]) => [name, root + path.slice(2)]);
const isOurs = (file) => file.startsWith(root) && !file.includes('node_modules', root.length);

/** A program in which each source file is only its declarations, as the package has them. */
function publishedProgram() {
  const files = entries.map(([, file]) => file);
  const emit = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const source = ts.createProgram(files, { ...compilerOptions, ...emit, stripInternal: true, removeComments: true });
  const getSourceFile = (name, version) => {
    let file = source.getSourceFile(name);
    if (file && isOurs(name) && !file.isDeclarationFile)
      source.emit(file, (_, text) => {
        file = ts.createSourceFile(name, text, version, true);
      });
    return file;
  };
  return ts.createProgram(files, compilerOptions, { ...ts.createCompilerHost(compilerOptions), getSourceFile });
}

test('the entries export these values', async () => {
  const { exports } = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));
  const files = ['./client', './engine.wasm', './engine-asyncify.wasm', './worker.js', './package.json'];
  expect(Object.keys(exports)).toEqual([...entries.map(([name]) => name.replace('kernelpad', '.')), ...files]);
  const values = {};
  for (const [name, file] of entries) values[name] = Object.keys(await import(/* @vite-ignore */ file)).sort();
  expect(values).toMatchSnapshot();
});

test('the entries declare these types, and reach no others', async () => {
  const program = publishedProgram();
  const checker = program.getTypeChecker();
  const reached = new Set();
  function reach(symbol) {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of target?.declarations ?? []) {
      const statement = ts.findAncestor(declaration, ({ parent }) => parent && ts.isSourceFile(parent));
      if (!statement || reached.has(statement) || !isOurs(statement.parent.fileName)) continue;
      reached.add(statement);
      visit(statement);
    }
  }
  function visit(node) {
    if (ts.isIdentifier(node)) reach(checker.getSymbolAtLocation(node));
    node.forEachChild(visit);
  }

  const lists = entries.map(([name, file]) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    symbols.forEach(reach);
    return `${name}: ${symbols
      .map((symbol) => symbol.name)
      .sort()
      .join(', ')}`;
  });
  // Where a declaration lives is not public.
  const texts = [...reached].map((node) => node.getText().replace(/^(export )?(declare )?|import\(".*?"\)\./g, ''));
  await expect(`${[...lists, ...texts.sort()].join('\n\n')}\n`).toMatchFileSnapshot('__snapshots__/public-types.txt');
});

test('the command takes these operands and flags', () => {
  expect(Object.entries(COMMANDS).map(([name, command]) => helpFor(name, command).split('\n')[0])).toMatchSnapshot();
});

test('a script sees these globals', async () => {
  const sandbox = await createSandbox({ kernel: defineKernel({ services: {} }) });
  onTestFinished(() => sandbox.close());
  // `__kernelpad` is what compiled code calls, and may change.
  const { error, value } = await sandbox.run(`
    const names = (object) => Object.getOwnPropertyNames(object).filter((name) => name !== '__kernelpad').sort();
    export default { globalThis: names(globalThis), console: names(console), crypto: names(crypto),
      input: names(input), output: names(output), Intl: names(Intl) };`);
  expect(error).toBeUndefined();
  expect(value).toMatchSnapshot();
});
