import ts from 'typescript';

/**
 * The files, statements and names of imports and exports that the entries' exports need, in a program of declarations.
 * Throws if one of them needs something that was stripped as internal.
 */
export function findReached(program, entries, isOurs) {
  const checker = program.getTypeChecker();
  const reached = new Set();
  const isMissing = (symbol) =>
    !symbol?.declarations?.length ||
    (symbol.flags & ts.SymbolFlags.Alias && checker.isUnknownSymbol(checker.getAliasedSymbol(symbol)));

  function add(node, follow) {
    if (reached.has(node) || !isOurs(node.getSourceFile().fileName)) return;
    reached.add(node);
    follow?.(node);
  }

  function reachFile(file) {
    add(file, () => {
      // These have an effect though nothing names them.
      const isImplicit = (node) =>
        (ts.isExportDeclaration(node) && !node.exportClause) ||
        (ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global'));
      for (const statement of file.statements.filter(isImplicit)) reachStatement(statement);
    });
  }

  function reachStatement(statement) {
    add(statement, () => {
      reachFile(statement.parent);
      if (statement.moduleSpecifier) moduleAt(statement.moduleSpecifier);
      else if (!ts.isExportDeclaration(statement)) visit(statement);
    });
  }

  function moduleAt(specifier) {
    const module = checker.getSymbolAtLocation(specifier);
    for (const file of module?.declarations?.filter(ts.isSourceFile) ?? []) reachFile(file);
    return module;
  }

  function reachExports(module) {
    for (const symbol of checker.getExportsOfModule(module)) if (!isMissing(symbol)) reach(symbol);
  }

  function reach(symbol) {
    for (const declaration of symbol?.declarations ?? []) {
      add(declaration.kind === ts.SyntaxKind.SourceFile ? declaration.endOfFileToken : declaration, () => {
        if (ts.isSourceFile(declaration)) return reachExports(symbol);
        if (symbol.flags & ts.SymbolFlags.Alias) reach(checker.getImmediateAliasedSymbol(symbol));
        const statement = ts.findAncestor(declaration, ({ parent }) => ts.isSourceFile(parent));
        if (statement === declaration) reached.delete(statement);
        reachStatement(statement);
      });
    }
  }

  function need(symbol, node) {
    if (!isMissing(symbol)) return reach(symbol);
    const place = node.getSourceFile().fileName;
    throw new Error(`Cannot publish the types: ${place} shows ${node.getText()}, which is internal or missing`);
  }

  function visit(node) {
    if (ts.isImportTypeNode(node)) {
      const module = moduleAt(node.argument.literal);
      const name = node.qualifier?.getText().split('.')[0];
      if (name) need(module && checker.tryGetMemberInModuleExports(name, module), node);
      else reach(module);
    } else if (ts.isIdentifier(node)) {
      const { parent } = node;
      const symbol = checker.getSymbolAtLocation(node);
      const isReference = [parent.typeName, parent.exprName, parent.expression].includes(node);
      if (isReference && !['globalThis', 'undefined'].includes(node.text)) need(symbol, node);
      else reach(symbol);
    }
    node.forEachChild(visit);
  }

  for (const file of entries.map((entry) => program.getSourceFile(entry))) {
    reachFile(file);
    reachExports(checker.getSymbolAtLocation(file));
  }
  return reached;
}
