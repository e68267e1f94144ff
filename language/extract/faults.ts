import type TS from 'typescript';
import { alternatives, type Compiler, isFromPackage, isNullish, isPlatform } from './compiler.ts';
import { type CrossingShape, type Direction, opposite } from './crossing-shape.ts';
import { isEndless, shapeOf } from './shape.ts';
import type { ParameterType } from './signatures.ts';

/** The part of a type that keeps it from crossing. */
export interface Fault {
  /** Such as `.items[]`; empty for the type itself. */
  path: string;
  type: TS.Type;
  reason: string;
  /** The nearest line that the kernel's author can change. */
  node?: TS.Node;
}

interface Part {
  type: TS.Type;
  step: string;
  direction?: Direction;
  symbol?: TS.Symbol;
}

type Visit = (type: TS.Type, direction: Direction) => Fault | undefined;

/** Whether a field or parameter can do without a value that cannot cross: it is optional, or may be `null`. */
export const isDispensable = (compiler: Compiler, { type, optional }: { type: TS.Type; optional: boolean }): boolean =>
  optional || alternatives(type).some((option) => isNullish(compiler, option));

export const mayBeOmitted = (compiler: Compiler, { type, optional, rest }: ParameterType): boolean =>
  optional || (rest && shapeOf(compiler, type).kind === 'array');

/** Finds what keeps types from crossing. If it is tolerant, only what cannot be left out counts. */
export class Faults {
  readonly #compiler: Compiler;
  readonly #shapeOf: (type: TS.Type, direction: Direction) => CrossingShape;
  readonly #isTolerant: boolean;
  readonly #known = { argument: new Map<TS.Type, Fault | undefined>(), result: new Map<TS.Type, Fault | undefined>() };

  constructor(compiler: Compiler, shape: (type: TS.Type, direction: Direction) => CrossingShape, isTolerant: boolean) {
    this.#compiler = compiler;
    this.#shapeOf = shape;
    this.#isTolerant = isTolerant;
  }

  /** A type that is met again is taken to cross. So a fault is always final, but a pass only if the walk found none. */
  find(root: TS.Type, rootDirection: Direction): Fault | undefined {
    while (!this.#known[rootDirection].has(root)) {
      const seen = { argument: new Set<TS.Type>(), result: new Set<TS.Type>() };
      const enclosing: TS.Type[] = [];
      let isClean = true;
      const visit: Visit = (type, direction) => {
        const known = this.#known[direction];
        if (known.has(type) || seen[direction].has(type) || isEndless(type, enclosing)) return known.get(type);
        seen[direction].add(type);
        enclosing.push(type);
        const fault = this.#examine(type, direction, visit);
        enclosing.pop();
        if (fault) known.set(type, fault);
        isClean &&= !fault;
        return fault;
      };
      visit(root, rootDirection);
      if (!isClean) continue;
      for (const direction of ['argument', 'result'] as const) {
        for (const type of seen[direction]) this.#known[direction].set(type, undefined);
      }
    }
    return this.#known[rootDirection].get(root);
  }

  #examine(type: TS.Type, direction: Direction, visit: Visit): Fault | undefined {
    const shape = this.#shapeOf(type, direction);
    const oneWay = direction === 'argument' ? shape.notAsArgument : shape.notAsResult;
    const reason = shape.kind === 'refused' ? shape.reason : oneWay;
    if (reason) return { path: '', type, reason };
    if (shape.kind === 'union' && this.#isTolerant) {
      const values = shape.options.filter((option) => !isNullish(this.#compiler, option));
      return values.every((option) => visit(option, direction)) && values[0] ? visit(values[0], direction) : undefined;
    }
    for (const { type: part, step, symbol, direction: way = direction } of this.#neededParts(shape, direction)) {
      const fault = visit(part, way);
      if (!fault) continue;
      const node = symbol?.declarations?.[0];
      const isOwn = !isPlatform(this.#compiler, symbol) && !isFromPackage(this.#compiler, node);
      return { ...fault, path: step + fault.path, node: fault.node ?? (isOwn ? node : undefined) };
    }
    return undefined;
  }

  #neededParts(shape: CrossingShape, direction: Direction): Part[] {
    const parts = (step: string, types: readonly TS.Type[] = []): Part[] => types.map((type) => ({ type, step }));
    switch (shape.kind) {
      case 'array':
      case 'set':
      case 'stream':
        return parts('[]', [shape.item]);
      case 'map':
        return parts('[]', [shape.key, shape.value]);
      case 'tuple':
        return shape.items
          .map((type, i) => ({ type, step: `[${i}]` }))
          .filter(
            (_, i) => !(this.#isTolerant && shape.target.elementFlags[i] === this.#compiler.ts.ElementFlags.Optional),
          );
      case 'union':
        return parts('', shape.options);
      case 'converted':
        return parts('', shape.from);
      case 'as':
        return parts('', [shape.type]);
      case 'generic':
        return parts('', shape.constraint && [shape.constraint]);
      case 'object':
        return [
          ...shape.fields
            .filter((field) => !(this.#isTolerant && isDispensable(this.#compiler, field)))
            .map(({ type, symbol }) => ({ type, symbol, step: `.${symbol.name}` })),
          ...shape.indexes.map(({ type }) => ({ type, step: '[]' })),
        ];
      case 'callback':
        return [
          ...shape.parameters
            .filter((parameter) => !mayBeOmitted(this.#compiler, parameter))
            .map(({ type, name }) => ({ type, step: `(${name})`, direction: opposite(direction) })),
          ...parts('()', shape.returns),
        ];
      case 'primitive':
      case 'literal':
      case 'builtin':
      case 'refused':
      case 'live':
      case 'platform':
        return [];
    }
  }
}
