import { dirname, join } from 'node:path';
import type TS from 'typescript';
import type { LibraryExport, LibraryTypes, Signature } from '../../../core/contract.ts';
import { type Comment, isBlank, isHidden, parameterDocs, readComment, toDocs } from '../../extract/docs.ts';

const MOST_OVERLOADS = 3;
const ANY = { kind: 'any' } as const;

const tagged = ({ tags }: Comment, name: string): string => tags.find((tag) => tag.name === name)?.text ?? '';

/** Describes what a package exports, and the methods of its classes, for help. */
export function describeExports(ts: typeof TS, name: string, names: string[], types: LibraryTypes): LibraryExport[] {
  const root = types.modules[name];
  if (!root) return [];
  const program = programOf(ts, root, types);
  const checker = program.getTypeChecker();
  const compiler = { ts, program, checker };
  const module = checker.getSymbolAtLocation(program.getSourceFile(`/${root}`) as TS.SourceFile);
  if (!module) return [];
  const resolved = (symbol: TS.Symbol): TS.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
  const whole = checker.getTypeOfSymbol(assigned ? resolved(assigned) : module);

  function signatureOf(text: string, comment: Comment, parameters: readonly TS.Symbol[] = []): Signature {
    return {
      text,
      docs: toDocs({ ...comment, text: comment.text || tagged(comment, 'description') || tagged(comment, 'summary') }),
      parameters: parameters.map(({ name }) => ({ name, schema: ANY, docs: parameterDocs(comment, name) })),
      returns: ANY,
    };
  }

  function describe(name: string, symbol: TS.Symbol): LibraryExport[] {
    const type = checker.getTypeOfSymbol(symbol);
    const own = readComment(compiler, symbol);
    if (isHidden(own)) return [];
    const calls = [...type.getCallSignatures(), ...type.getConstructSignatures()].slice(0, MOST_OVERLOADS);
    const signatures = calls.map((call, index) => {
      const comment = readComment(compiler, call);
      const text = checker.signatureToString(call, undefined, ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);
      return signatureOf(text, index === 0 && isBlank(comment) ? own : comment, call.parameters);
    });
    const isModule = symbol.flags & ts.SymbolFlags.ValueModule;
    if (calls.length === 0) signatures.push(signatureOf(isModule ? '' : `: ${checker.typeToString(type)}`, own));
    const instance = symbol.flags & ts.SymbolFlags.Class && type.getConstructSignatures()[0]?.getReturnType();
    const methods = (owner: TS.Type, prefix: string): LibraryExport[] =>
      owner
        .getProperties()
        .filter((member) => member.flags & ts.SymbolFlags.Method && /^[a-z]/i.test(member.name))
        .flatMap((member) => describe(prefix + member.name, member));
    const members = instance ? [...methods(instance, `${name}.prototype.`), ...methods(type, `${name}.`)] : [];
    return [{ name, signatures }, ...members];
  }

  const byDefault = assigned ?? checker.tryGetMemberInModuleExports('default', module);
  const named = names.flatMap((one): [string, TS.Symbol][] => {
    const symbol = checker.tryGetMemberInModuleExports(one, module) ?? whole.getProperty(one);
    return symbol ? [[one, resolved(symbol)]] : [];
  });
  // A package that is itself a function or a class goes by its own name.
  const own = byDefault && resolved(byDefault);
  const isCode = own && (own.flags & ts.SymbolFlags.Class || checker.getTypeOfSymbol(own).getCallSignatures().length);
  if (isCode && !named.some(([, symbol]) => symbol === own)) named.unshift([name, own]);
  return named.flatMap((one) => describe(...one));
}

function programOf(ts: typeof TS, root: string, { files }: LibraryTypes): TS.Program {
  const options = { lib: ['lib.es2020.d.ts'], types: [], strictNullChecks: true, target: ts.ScriptTarget.ESNext };
  const standard = dirname(ts.getDefaultLibFilePath(options));
  const read = (path: string): string | undefined =>
    path.startsWith('/~/') ? ts.sys.readFile(join(standard, path.slice('/~/'.length))) : files[path.slice(1)]?.text;
  return ts.createProgram([`/${root}`], options, {
    ...ts.createCompilerHost(options),
    getDefaultLibLocation: () => '/~',
    getSourceFile(path, version) {
      const text = read(path);
      return text === undefined ? undefined : ts.createSourceFile(path, text, version);
    },
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => {
        const target = files[importer.slice(1)]?.imports[text];
        return { resolvedModule: target ? { resolvedFileName: `/${target}`, extension: '.d.ts' } : undefined };
      }),
  });
}
