import type TS from 'typescript';
import { type Compiler, isPlatform, type Problem, problemAt } from './compiler.ts';
import { isEndless, shapeOf } from './shape.ts';

export interface Crossing {
  direction: 'argument' | 'result';
  /** Names the method, as in `orders.find`. */
  label: string;
  /** `result`, or the parameter's name. */
  path: string;
  node: TS.Node;
}

/** Finds each part of a type that cannot pass between a script and a service. */
export function findUncrossable(compiler: Compiler, root: TS.Type, crossing: Crossing): Problem[] {
  const { ts, checker, program } = compiler;
  const problems: Problem[] = [];
  const seen = new Set<TS.Type>();
  const enclosing: TS.Type[] = [];

  function visit(type: TS.Type, path: string, node: TS.Node): void {
    if (seen.has(type) || isEndless(type, enclosing)) return;
    seen.add(type);
    const shape = shapeOf(compiler, type);
    const oneWay = crossing.direction === 'argument' ? shape.notAsArgument : shape.notAsResult;
    const reason = shape.kind === 'refused' ? shape.reason : oneWay;
    if (reason) {
      const what = `${crossing.label}: ${path} has the type ${checker.typeToString(type)}`;
      const message = `${what}, which cannot cross to or from a script: ${reason}. Use plain data, or tag the member @internal`;
      problems.push(problemAt(node, message));
      return;
    }
    // The checker stands in an `any` of its own for a name that it cannot find.
    if (type.flags & ts.TypeFlags.Any && (type as { intrinsicName?: string }).intrinsicName !== 'any') {
      const message = `${crossing.label}: the type of ${path} cannot be found, so it goes unchecked. Is an import missing?`;
      problems.push(problemAt(node, message, 'warning'));
    }
    enclosing.push(type);
    if (shape.kind === 'array' || shape.kind === 'set') visit(shape.item, `${path}[]`, node);
    if (shape.kind === 'map') for (const part of [shape.key, shape.value]) visit(part, `${path}[]`, node);
    if (shape.kind === 'tuple') for (const [i, item] of shape.items.entries()) visit(item, `${path}[${i}]`, node);
    if (shape.kind === 'union') for (const option of shape.options) visit(option, path, node);
    if (shape.kind === 'as') visit(shape.type, path, node);
    if (shape.kind === 'generic' && shape.constraint) visit(shape.constraint, path, node);
    if (shape.kind === 'object') {
      for (const { symbol, type: field } of shape.fields) {
        const [declaration] = symbol.declarations ?? [];
        // Point at the nearest line that the kernel's author can change.
        const isOwn =
          declaration &&
          !isPlatform(compiler, symbol) &&
          !program.isSourceFileFromExternalLibrary(declaration.getSourceFile());
        visit(field, `${path}.${symbol.name}`, isOwn ? declaration : node);
      }
      for (const index of shape.indexes) visit(index.type, `${path}[]`, node);
    }
    enclosing.pop();
  }

  visit(root, crossing.path, crossing.node);
  return problems;
}
