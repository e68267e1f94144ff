import { parse } from '@babel/parser';
import type { Identifier, Statement, StringLiteral } from '@babel/types';

/** The name by which a rewritten `import * as x` asks for the whole module. */
export const NAMESPACE = '*';

export interface Imported {
  names: string[];
  /** By `export *`, or perhaps by `import()`. */
  needsAll: boolean;
}

const nameOf = (node: Identifier | StringLiteral): string => (node.type === 'Identifier' ? node.name : node.value);

/** What JavaScript imports, by specifier. Where `isChosen`, `* as x` is rewritten to ask for `NAMESPACE`. */
export function findImportedNames(
  code: string,
  isChosen: (specifier: string) => boolean,
): { imports: Map<string, Imported>; rewritten: string } {
  const imports = new Map<string, Imported>();
  let rewritten = code;
  // From the end, so that an edit moves nothing that is still to be edited.
  for (const statement of statementsOf(code).reverse()) {
    if (!('source' in statement) || !statement.source || !isChosen(statement.source.value)) continue;
    const specifier = statement.source.value;
    const isLater = ['"', "'"].some((quote) => code.includes(`import(${quote}${specifier}${quote}`));
    const imported = imports.get(specifier) ?? { names: [], needsAll: isLater };
    imports.set(specifier, imported);
    if (statement.type === 'ExportAllDeclaration') imported.needsAll = true;
    for (const part of ('specifiers' in statement && statement.specifiers) || []) {
      if (part.type === 'ImportSpecifier') imported.names.push(nameOf(part.imported));
      else if (part.type === 'ExportSpecifier') imported.names.push(nameOf(part.local));
      else if (part.type === 'ImportNamespaceSpecifier' || part.type === 'ExportNamespaceSpecifier') {
        const [start, end] = [part.start ?? 0, part.end ?? 0];
        imported.names.push(NAMESPACE);
        rewritten = `${rewritten.slice(0, start)}{"${NAMESPACE}"${code.slice(start + 1, end)}}${rewritten.slice(end)}`;
      } else imported.names.push('default');
    }
  }
  return { imports, rewritten };
}

function statementsOf(code: string): Statement[] {
  try {
    const plugins = ['decorators', 'decoratorAutoAccessors', 'explicitResourceManagement'] as const;
    return parse(code, { sourceType: 'module', errorRecovery: true, plugins: [...plugins] }).program.body;
  } catch {
    // The runtime reports it, with its place.
    return [];
  }
}
