import ts from 'typescript';
import { expect, test } from 'vitest';
import { OUTPUT_KINDS, QUESTION_KINDS } from '../../core/kernel.ts';
import { useSandbox } from '../../sandbox/fixtures/harness.ts';
import { compilerOptions } from '../check/options.ts';
import { GLOBALS } from '../generated/globals.ts';
import { scriptDeclarations } from './script-declarations.ts';

const { value, error } = useSandbox();
const contract = { globals: true, declarations: '', services: [] };

function compile(script) {
  const files = { ...scriptDeclarations(contract), 'main.ts': `${script}\nexport {}` };
  const options = { ...compilerOptions(ts), strict: true };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => files[name] ?? ts.sys.readFile(name);
  return ts.createProgram(Object.keys(files), options, host);
}

/** The path to every global, to its members, and to the members of its instances. */
function declaredPaths({ withOptional = false } = {}) {
  const program = compile('');
  const checker = program.getTypeChecker();
  const walk = (symbol, path) => {
    const type = checker.getTypeOfSymbol(symbol);
    const descends = path.length === 1 || symbol.name === 'prototype' || (path[0] === 'Intl' && path.length === 2);
    if (!descends || !(type.flags & ts.TypeFlags.Object)) return [path];
    const counts = (member) => withOptional || !(member.flags & ts.SymbolFlags.Optional);
    const members = type.getProperties().filter(counts);
    const built = type.getConstructSignatures()[0]?.getReturnType().getProperties().filter(counts) ?? [];
    const step = (member) => member.name.replace(/^__(@\w+)@\d+$/, '$1');
    const made = members.some(({ name }) => name === 'prototype')
      ? []
      : built.map((member) => [...path, 'prototype', step(member)]);
    return [path, ...made, ...members.flatMap((member) => walk(member, [...path, step(member)]))];
  };
  return checker
    .getSymbolsInScope(program.getSourceFile('main.ts'), ts.SymbolFlags.Value)
    .filter(({ name }) => !name.startsWith('"') && name !== 'globalThis')
    .flatMap((symbol) => walk(symbol, [symbol.name]));
}

test('every declared global and member exists in the engine', async () => {
  const paths = declaredPaths();
  expect(paths).toContainEqual(['Intl', 'NumberFormat', 'prototype', 'formatToParts']);
  const missing = await value(`
    // Some members belong to each instance, not to the prototype.
    const samples = new Map([[Function.prototype, function () {}], [Iterator.prototype, [].values()],
      [RegExp.prototype, /a/], [AggregateError.prototype, new AggregateError([])]]);
    export default ${JSON.stringify(paths)}.filter((path) => {
      const keys = path.map((key) => (key[0] === '@' ? Symbol[key.slice(1)] : key));
      const last = keys.pop();
      const owner = keys.reduce((parent, key) => parent?.[key], globalThis);
      return !owner || !(last in (samples.get(owner) ?? owner));
    }).map((path) => path.join('.'))`);
  expect(missing.join(' ')).toBe('');
}, 30_000);

test('every global and member in the engine is declared', async () => {
  const present = await value(`
    const namesOf = (owner) => (Object(owner) === owner ? Object.getOwnPropertyNames(owner) : []);
    // Own names and those of a base, such as the one that typed arrays share.
    const membersOf = (owner) =>
      [Object.prototype, Function.prototype, Error, Error.prototype, null].includes(owner) ? [] : [...namesOf(owner), ...membersOf(Object.getPrototypeOf(owner))];
    const walk = (value, path) => Object(value) !== value ? [path] : [path,
      ...new Set([...namesOf(value), ...(value.prototype === Error.prototype ? [] : membersOf(value))])].flatMap((name) =>
        name === path ? [path] : name === 'prototype' || path === 'Intl' ? walk(value[name], path + '.' + name) : [path + '.' + name]);
    export default namesOf(globalThis).filter((name) => name !== 'globalThis').flatMap((name) => walk(globalThis[name], name))`);
  expect(present).toContain('Map.prototype.getOrInsert');
  const declared = new Set(declaredPaths({ withOptional: true }).map((path) => path.join('.')));
  const unlisted = [
    /^(books|lab|note|__kernelpad|InternalError)\b/,
    // The engine's own, and in no standard.
    /^(Set\.groupBy|Function\.prototype\.(fileName|lineNumber|columnNumber))$/,
    // TypeScript gives these to every function or object without listing them.
    /\.(name|length|prototype|constructor|toString|valueOf)$/,
    // Kept by the standard only for old web pages.
    /\.(__\w+__|getYear|setYear|toGMTString)$/,
  ];
  const missing = present.filter((path) => !declared.has(path) && !unlisted.some((pattern) => pattern.test(path)));
  expect(missing.join(' ')).toBe('');
}, 30_000);

test('accepts libraries, JSON and answers, but not a misspelt file', () => {
  const program = compile(`
    import { round } from 'money';
    import rates from './rates.json';
    import { tax } from './misspelt';
    const size: 'S' | 'L' = input.select('Size?', ['S', 'L'], { default: 'S' });
    output.text(input.table(import.meta.filename)[0].price * input.number(dir()[0]));`);
  const faults = program.getSemanticDiagnostics(program.getSourceFile('main.ts'));
  expect(faults.map((fault) => fault.messageText)).toEqual([expect.stringContaining('./misspelt')]);
}, 30_000);

test('a global service takes the place of a built-in', () => {
  const replacing = { ...contract, services: [{ name: 'help' }] };
  expect(Object.keys(scriptDeclarations(replacing))).not.toContain('help.d.ts');
  expect(Object.keys(scriptDeclarations({ ...replacing, globals: false }))).toContain('help.d.ts');
});

test('Atomics works, and the legacy fields of RegExp say what to use instead', async () => {
  const script = 'const a = new Int32Array([5]); export default [Atomics.add(a, 0, 2), Atomics.load(a, 0)]';
  expect(await value(script)).toEqual([5, 7]);
  expect((await error('RegExp.$1')).message).toContain('text.match(pattern)');
});

test('scripts are told of a method for each kind of question and output', () => {
  const methodsIn = (file) => [...GLOBALS[file].matchAll(/^ {2}(\w+)[<(]/gm)].map(([, name]) => name);
  expect([methodsIn('input.d.ts'), methodsIn('output.d.ts')]).toEqual([QUESTION_KINDS, OUTPUT_KINDS]);
});
