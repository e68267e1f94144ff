import type TS from 'typescript';
import type { ExposeOptions } from '../../core/kernel.ts';
import { type Compiler, type Problem, problemAt, problemOf } from './compiler.ts';
import { type Described, describeServices } from './services.ts';

type ReadLib = (name: string) => string | undefined;

const FILE = 'declarations.d.ts';
const LIB_FOLDER = '/lib/';

/** A `declare` too many or too few, and `async` on a signature. None leaves the meaning in doubt. */
const FORGIVEN = new Set([1038, 1040, 1046]);

const NO_IMPORTS = 'Declarations cannot import. Write out the types that they need';
const NO_SERVICE = 'No service is declared. Add one, as in `declare const orders: { find(id: number): Order }`';

/**
 * Builds the contract of `.d.ts` text that stands alone. `readLib` gives a file such as `lib.es5.d.ts`. `exposures`
 * has the options of the services that the host wrapped in `expose`, and an entry for each constant.
 */
export function describeDeclarations(
  ts: typeof TS,
  readLib: ReadLib,
  text: string,
  globals: boolean,
  exposures: Record<string, ExposeOptions> = {},
): Described {
  const file = parse(ts, asModule(ts, parse(ts, text)));
  let compiler = compile(ts, readLib, file, []);
  let mistakes = findMistakes(compiler, file);
  // The DOM's types are slow to read and seldom meant, but with them `HTMLElement` gets the error that it deserves.
  if (mistakes.some(({ message }) => message.startsWith('Cannot find name'))) {
    compiler = compile(ts, readLib, file, ['lib.dom.d.ts']);
    mistakes = findMistakes(compiler, file);
  }
  const services = mistakes.length > 0 ? [] : findServices(compiler, file);
  if (mistakes.length === 0 && services.length === 0) mistakes = [problemAt(file, NO_SERVICE)];
  const sources = services.map((symbol) => {
    const options = Object.hasOwn(exposures, symbol.name) ? exposures[symbol.name] : undefined;
    return { symbol, type: compiler.checker.getTypeOfSymbol(symbol), options, mayBeConstant: options !== undefined };
  });
  const { contract, problems } = describeServices(compiler, { services: sources, types: [], globals, node: file });
  return { contract, problems: [...mistakes, ...problems] };
}

const parse = (ts: typeof TS, text: string): TS.SourceFile =>
  ts.createSourceFile(FILE, text, ts.ScriptTarget.ESNext, true);

/**
 * In a module, the author's `Comment` or `location` does not merge with the platform's. There, `declare module
 * 'kernel'` must be a namespace, without a contract's aliases for global types. Nothing changes its position.
 */
function asModule(ts: typeof TS, file: TS.SourceFile): string {
  let { text } = file;
  const replace = (node: TS.Node, next: string): void => {
    text = text.slice(0, node.getStart()) + next + text.slice(node.end);
  };
  for (const node of file.statements) {
    if (!ts.isModuleDeclaration(node) || !ts.isStringLiteral(node.name) || node.name.text !== 'kernel') continue;
    replace(node.name, '$kernel$'.padEnd(node.name.getWidth()));
    for (const inner of statementsIn(ts, node)) {
      const isAlias = ts.isImportEqualsDeclaration(inner) && inner.moduleReference.getText().startsWith('globalThis.');
      if (isAlias) replace(inner, inner.getText().replace(/./g, ' '));
    }
  }
  return text;
}

function statementsIn(ts: typeof TS, { body }: TS.ModuleDeclaration): readonly TS.Statement[] {
  return body && ts.isModuleBlock(body) ? body.statements : [];
}

function compile(ts: typeof TS, readLib: ReadLib, file: TS.SourceFile, libs: string[]): Compiler {
  // Marks the file as a module without adding text, into which an unclosed brace would run.
  Object.assign(file, { externalModuleIndicator: true });
  const read = (path: string): string | undefined => readLib(path.slice(LIB_FOLDER.length));
  const options = { lib: ['lib.esnext.d.ts', ...libs], types: [], strict: false, strictNullChecks: true };
  const program = ts.createProgram(
    [FILE],
    { ...options, target: ts.ScriptTarget.ESNext, libReplacement: false },
    {
      getSourceFile(path, version) {
        if (path === FILE) return file;
        const text = read(path);
        return text === undefined ? undefined : ts.createSourceFile(path, text, version);
      },
      getDefaultLibFileName: () => `${LIB_FOLDER}lib.d.ts`,
      getCurrentDirectory: () => '/',
      getCanonicalFileName: (path) => path,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => '\n',
      fileExists: () => false,
      readFile: read,
      writeFile() {},
    },
  );
  return { ts, program, checker: program.getTypeChecker() };
}

/** Only the first kind that is found, as the later kinds would be its echoes. */
function findMistakes({ ts, program }: Compiler, file: TS.SourceFile): Problem[] {
  const syntax = program.getSyntacticDiagnostics(file).map((each) => problemOf(ts, each));
  if (syntax.length > 0) return syntax;
  const imports: Problem[] = [];
  const visit = (node: TS.Node): void => {
    const isImport = ts.isImportDeclaration(node) || ts.isImportTypeNode(node) || ts.isExternalModuleReference(node);
    if (isImport || (ts.isExportDeclaration(node) && node.moduleSpecifier)) imports.push(problemAt(node, NO_IMPORTS));
    ts.forEachChild(node, visit);
  };
  visit(file);
  if (imports.length > 0) return imports;
  return program
    .getSemanticDiagnostics(file)
    .filter(({ code, category }) => category === ts.DiagnosticCategory.Error && !FORGIVEN.has(code))
    .map((each) => problemOf(ts, { ...each, file, start: each.start ?? 0 }))
    .filter(({ message }) => !/should not be declared using the 'module' keyword/.test(message));
}

/** The members of `Services`, then each variable, function and namespace. A contract's text names each three times. */
function findServices({ ts, checker }: Compiler, file: TS.SourceFile): TS.Symbol[] {
  const isWrapper = (node: TS.Node): node is TS.ModuleDeclaration =>
    ts.isModuleDeclaration(node) && ['$kernel$', 'global'].includes(node.name.text);
  const symbols = file.statements
    .flatMap((node) => (isWrapper(node) ? statementsIn(ts, node) : [node]))
    .flatMap((node): readonly TS.Node[] => (ts.isVariableStatement(node) ? node.declarationList.declarations : [node]))
    .flatMap((node) => {
      const name = ts.getNameOfDeclaration(node as TS.Declaration);
      return (name && checker.getSymbolAtLocation(name)) ?? [];
    });
  const { Variable, Function: Callable, ValueModule, Class, Enum, Interface, TypeAlias } = ts.SymbolFlags;
  const list = symbols.find(({ name, flags }) => name === 'Services' && flags & (Interface | TypeAlias));
  const listType = list && checker.getDeclaredTypeOfSymbol(list);
  const values = symbols.filter((symbol) => {
    if (!(symbol.flags & (Variable | Callable | ValueModule)) || symbol.flags & (Class | Enum)) return false;
    const type = checker.getTypeOfSymbol(symbol);
    return type !== listType && !(type.flags & ts.TypeFlags.UniqueESSymbol);
  });
  const all = [...(listType?.getProperties() ?? []), ...values];
  return all.filter((symbol) => all.find(({ name }) => name === symbol.name) === symbol);
}
