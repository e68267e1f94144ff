import type TS from 'typescript';
import { loadTypeScript } from './typescript.ts';

/** What a loader must know of a source file before it runs it. */
export interface ModuleShape {
  /** `mixed` has the syntax of an ES module, in a project that compiles it to CommonJS. */
  format: 'module' | 'mixed' | 'commonjs';
  /** The variables of CommonJS that it uses without declaring them. */
  variables: string[];
  /** Whether it has syntax that only TypeScript's own compiler handles in full: decorators, or `import x = require()`. */
  needsCompiler: boolean;
  /** Whether it imports a package whose decorators are of the legacy kind. */
  impliesLegacyDecorators: boolean;
  /** By specifier, the members that it reads from a default import. */
  defaultMembers: [specifier: string, members: string[]][];
  /** The specifiers that it writes out, except in imports of types. */
  imported: string[];
  required: string[];
  /** Whether it has `await` at its top level, which only an ES module can. */
  waits: boolean;
}

const VARIABLES = ['require', 'module', 'exports', '__dirname', '__filename'];
const LEGACY_DECORATORS = /^(?:@nestjs\/|reflect-metadata$)/;

/** `isModule` says that Node would take the file for an ES module, by its extension or its package. */
export function shapeOf(source: TS.SourceFile, isModule: boolean): ModuleShape {
  const ts = loadTypeScript();
  const used = new Set<string>();
  const members = new Map<string, string[]>();
  const read = (owner: string, member: string): unknown =>
    members.get(owner)?.push(member) ?? members.set(owner, [member]);
  const imported: string[] = [];
  const required: string[] = [];
  let needsCompiler = false;
  let assignsExports = false;

  function visit(node: TS.Node): void {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    if (ts.isDecorator(node) || ts.isExternalModuleReference(node)) needsCompiler = true;
    if (ts.isExternalModuleReference(node)) used.add('require');
    if (ts.isExportAssignment(node) && node.isExportEquals) assignsExports = true;
    if (ts.isStringLiteralLike(node)) {
      const { parent } = node;
      const callee = ts.isCallExpression(parent) ? parent.expression.getText() : undefined;
      if (callee === 'require' || ts.isExternalModuleReference(parent)) required.push(node.text);
      const isImport = ts.isImportDeclaration(parent) && !parent.importClause?.isTypeOnly;
      if (callee === 'import' || isImport || (ts.isExportDeclaration(parent) && !parent.isTypeOnly))
        imported.push(node.text);
    }
    if (ts.isIdentifier(node)) {
      const { parent, text } = node;
      const isName = 'name' in parent && parent.name === node && !ts.isShorthandPropertyAssignment(parent);
      if (!isName && VARIABLES.includes(text) && !isDeclared(node)) used.add(text);
      if (!isName && ts.isPropertyAccessExpression(parent)) read(text, parent.name.text);
      if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) {
        for (const { propertyName, name } of parent.name.elements) read(text, (propertyName ?? name).getText());
      }
    }
    node.forEachChild(visit);
  }
  visit(source);

  const imports = source.statements.filter(ts.isImportDeclaration).map(({ moduleSpecifier, importClause }) => ({
    specifier: (moduleSpecifier as TS.StringLiteral).text,
    local: importClause?.name?.text ?? '',
  }));
  const setsExports = used.has('exports') || (used.has('module') && /\bmodule\s*(?:\.exports\b|\[)/.test(source.text));
  const isCommonJs =
    assignsExports ||
    /\.c[jt]s$/.test(source.fileName) ||
    (!isModule && setsExports && !source.statements.some(exportsValue));
  const waits = (node: TS.Node): boolean =>
    ts.isAwaitExpression(node) || (!ts.isFunctionLike(node) && !!node.forEachChild(waits));
  return {
    format: isCommonJs && !waits(source) ? 'commonjs' : isModule ? 'module' : 'mixed',
    variables: [...used].filter((name) => !isModule || (name === 'require' && needsCompiler)),
    needsCompiler,
    imported,
    required,
    waits: waits(source),
    impliesLegacyDecorators: imports.some(({ specifier }) => LEGACY_DECORATORS.test(specifier)),
    defaultMembers: imports.map(({ specifier, local }) => [specifier, [...new Set(members.get(local))]]),
  };
}

function exportsValue(statement: TS.Statement): boolean {
  const ts = loadTypeScript();
  if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly;
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return false;
  return ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.ExportKeyword);
}

function hasModifier(node: TS.Node, kind: TS.SyntaxKind): boolean {
  const ts = loadTypeScript();
  return (ts.canHaveModifiers(node) && ts.getModifiers(node)?.some((modifier) => modifier.kind === kind)) ?? false;
}

/** Whether a scope around a variable declares it. `declare const` does not count, as it makes nothing. */
function isDeclared(variable: TS.Identifier): boolean {
  const ts = loadTypeScript();
  function declares(node: TS.Node): boolean {
    if (hasModifier(node, ts.SyntaxKind.DeclareKeyword) || ts.isExpression(node) || ts.isTypeNode(node)) return false;
    const isBinding =
      ts.isVariableDeclaration(node) ||
      ts.isBindingElement(node) ||
      ts.isParameter(node) ||
      ts.isFunctionDeclaration(node) ||
      ts.isImportClause(node) ||
      ts.isImportSpecifier(node) ||
      ts.isNamespaceImport(node) ||
      ts.isImportEqualsDeclaration(node);
    if (isBinding && node.name && ts.isIdentifier(node.name) && node.name.text === variable.text) return true;
    return !ts.isBlock(node) && !ts.isFunctionLike(node) && !!node.forEachChild(declares);
  }
  return ts.findAncestor(variable.parent, (scope) => !!scope.forEachChild(declares)) !== undefined;
}
