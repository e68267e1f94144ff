import type TS from 'typescript';

/** TypeScript is passed in, so that a browser can use the copy that its editor has already loaded. */
export interface Compiler {
  ts: typeof TS;
  program: TS.Program;
  checker: TS.TypeChecker;
}

/** Something that a kernel's author should mend. With an error, the contract is incomplete. */
export interface Problem {
  severity: 'error' | 'warning';
  message: string;
  file: string;
  /** 1-based, as is `column`. */
  line: number;
  column: number;
  /** Lines that say more, for an author who asks. */
  details?: string[];
}

export function problemAt(node: TS.Node, message: string, severity: Problem['severity'] = 'error'): Problem {
  const source = node.getSourceFile();
  const { line, character } = source.getLineAndCharacterOfPosition(node.getStart());
  return { severity, message, file: source.fileName, line: line + 1, column: character + 1 };
}

export function problemOf(ts: typeof TS, diagnostic: Omit<TS.DiagnosticWithLocation, 'length'>): Problem {
  const { line, character } = diagnostic.file.getLineAndCharacterOfPosition(diagnostic.start);
  const message = ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n');
  return { severity: 'error', message, file: diagnostic.file.fileName, line: line + 1, column: character + 1 };
}

/** Whether the language or the platform declares it, rather than the kernel or one of its packages. */
export function isPlatform({ program }: Compiler, symbol: TS.Symbol | undefined): boolean {
  return (symbol?.declarations ?? []).some((declaration) => {
    const source = declaration.getSourceFile();
    return program.isSourceFileDefaultLibrary(source) || source.fileName.includes('/@types/node/');
  });
}

/** A class or interface of the platform. `Partial<Order>` is none, though the language declares `Partial`. */
export function isPlatformType(compiler: Compiler, type: TS.Type): boolean {
  const { Class, Interface } = compiler.ts.SymbolFlags;
  return ((type.getSymbol()?.flags ?? 0) & (Class | Interface)) !== 0 && isPlatform(compiler, type.symbol);
}

export function isFromPackage({ program }: Compiler, node: TS.Node | undefined): boolean {
  return node !== undefined && program.isSourceFileFromExternalLibrary(node.getSourceFile());
}

export function propertyType({ checker }: Compiler, type: TS.Type, name: string): TS.Type | undefined {
  const property = type.getProperty(name);
  return property && checker.getTypeOfSymbol(property);
}

export const alternatives = (type: TS.Type): readonly TS.Type[] => (type.isUnion() ? type.types : [type]);

export const isNullish = ({ ts }: Compiler, { flags }: TS.Type): boolean =>
  (flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void)) !== 0;

/** Whether every script has a global of this name, as a type or as a value. */
export function isLanguageGlobal({ ts, checker }: Compiler, name: string, meaning: 'Type' | 'Value'): boolean {
  const declarations = checker.resolveName(name, undefined, ts.SymbolFlags[meaning], false)?.declarations ?? [];
  return declarations.some((node) => /(^|\/)lib\.(es|decorators)[\w.]*\.d\.ts$/.test(node.getSourceFile().fileName));
}

/** Whether a member is public and has a name that is text. Tags are not looked at. */
export function isPublic({ ts }: Compiler, member: TS.Symbol): boolean {
  const hidden = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
  return (
    !/^__[@#]/.test(member.escapedName as string) &&
    !member.declarations?.some((declaration) => ts.getCombinedModifierFlags(declaration) & hidden)
  );
}
