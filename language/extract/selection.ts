/** Chooses the members of a service or a live class, before it is known whether they can cross. */
import type TS from 'typescript';
import { nearestName } from '../../core/contract.ts';
import {
  type ExposeOptions,
  isListedExactly,
  isWildcard,
  matches,
  memberPatterns,
  PATTERN_LISTS,
  stepsBelow,
} from '../../core/kernel.ts';
import { type Compiler, isPlatform, isPlatformType, isPublic } from './compiler.ts';
import { isHiddenMember } from './member-comments.ts';
import { isReadable } from './shape.ts';

/** A service or a live class. */
export interface Owner {
  name: string;
  symbol: TS.Symbol | undefined;
  type: TS.Type;
  /** The class itself, when the service is given as one. */
  statics?: TS.Type;
  /** Absent for a service that is not wrapped in `expose`. */
  options?: ExposeOptions;
  node: TS.Node;
}

export interface Candidate {
  /** Empty when the owner is itself a function. */
  path: string[];
  symbol: TS.Symbol | undefined;
  type: TS.Type;
  isProperty: boolean;
  isStatic: boolean;
}

interface Found {
  candidates: Candidate[];
  /** Every name that was looked at. */
  names: Set<string>;
  isCutShort: boolean;
}

/** How many names deep a wildcard leads. A path that is written out may be twice as long. */
const DEEPEST = 8;
const MOST_VISITS = 100_000;

const isCallable = (type: TS.Type): boolean => type.getCallSignatures().length > 0;

const valueType = ({ checker }: Compiler, symbol: TS.Symbol): TS.Type =>
  checker.getNonNullableType(checker.getTypeOfSymbol(symbol));

function publicMethods(compiler: Compiler, type: TS.Type, isStatic: boolean): Candidate[] {
  // What a service inherits from `EventTarget` or `EventEmitter` is plumbing.
  const isPlumbing = (symbol: TS.Symbol): boolean =>
    isPlatform(compiler, symbol) && !isPlatform(compiler, type.getSymbol());
  return type
    .getProperties()
    .filter((symbol) => isPublic(compiler, symbol) && !isPlumbing(symbol))
    .map((symbol) => ({ path: [symbol.name], symbol, type: valueType(compiler, symbol), isProperty: false, isStatic }))
    .filter((candidate) => isCallable(candidate.type));
}

const hasOnlyStatics = (compiler: Compiler, { type }: Owner): boolean =>
  !isCallable(type) && publicMethods(compiler, type, false).length === 0;

/** The candidates, and a message for each mistake in the options. */
export function selectMembers(compiler: Compiler, owner: Owner): { candidates: Candidate[]; mistakes: string[] } {
  const { type, statics, options, symbol } = owner;
  if (!options) {
    const candidates = isCallable(type)
      ? [{ path: [], symbol, type, isProperty: false, isStatic: false }]
      : statics && hasOnlyStatics(compiler, owner)
        ? publicMethods(compiler, statics, true).filter(({ path }) => matches('*', path))
        : publicMethods(compiler, type, false);
    return { candidates, mistakes: [] };
  }
  const { candidates, isCutShort } = search(compiler, owner, memberPatterns(options));
  if (isCutShort)
    return {
      candidates: [],
      mistakes: [`${owner.name} has too many members to search. Use narrower patterns than **`],
    };
  const unmatched = PATTERN_LISTS.flatMap((list) =>
    (options[list] ?? []).flatMap((pattern) => {
      if (candidates.some(({ path }) => matches(pattern, path))) return [];
      // A tag may name a member that is not exposed.
      const alone = search(compiler, owner, [pattern]);
      if (list !== 'members' && alone.candidates.length > 0) return [];
      return `${owner.name}: '${pattern}' in ${list} matches nothing. ${advise(pattern, [...alone.names])}`;
    }),
  );
  const overlaps = candidates
    .filter(
      ({ isProperty, path }) =>
        isProperty &&
        candidates.some((other) => other.path.length > path.length && path.every((name, i) => other.path[i] === name)),
    )
    .map(
      ({ path }) => `${owner.name}: members lists both the field '${path.join('.')}' and what is inside it. Keep one`,
    );
  return { candidates, mistakes: [...unmatched, ...overlaps] };
}

function advise(pattern: string, names: string[]): string {
  const steps = pattern.split('.');
  const wrong = steps.findIndex((step) => !isWildcard(step) && !names.includes(step));
  const nearest = wrong >= 0 && nearestName(steps[wrong] as string, names);
  if (nearest) return `Did you mean '${steps.with(wrong, nearest).join('.')}'?`;
  if (wrong < 0 && steps.some(isWildcard))
    return 'A wildcard matches only methods: list a getter or a field by its exact path';
  return names.length > 0 ? `The names there include ${names.slice(-8).join(', ')}` : 'It has no public members';
}

function search(compiler: Compiler, owner: Owner, all: readonly string[]): Found {
  const { ts, checker } = compiler;
  const found: Found = { candidates: [], names: new Set(), isCutShort: false };
  const enclosing: TS.Type[] = [];
  const wildcardsSeeStatics = hasOnlyStatics(compiler, owner);
  let visits = 0;

  const stopsWildcards = (type: TS.Type): boolean =>
    enclosing.includes(type) ||
    enclosing.length >= DEEPEST ||
    checker.isArrayLikeType(type) ||
    isPlatformType(compiler, type) ||
    type.getConstructSignatures().length > 0;

  function visit(type: TS.Type, above: string[], patterns: readonly string[], isStatic: boolean): void {
    found.isCutShort ||= ++visits > MOST_VISITS;
    if (found.isCutShort || above.length >= 2 * DEEPEST) return;
    enclosing.push(type);
    for (const symbol of type.getProperties()) {
      const { name } = symbol;
      const startsAtClass = isStatic && above.length === 0;
      if (!isPublic(compiler, symbol) || symbol.flags & ts.SymbolFlags.Prototype) continue;
      if (startsAtClass && owner.type.getProperty(name)) continue;
      const path = [...above, name];
      const naming = patterns.filter((pattern) => stepsBelow(pattern, above).includes(name));
      const needsName =
        (startsAtClass && !wildcardsSeeStatics) || (isPlatform(compiler, symbol) && !isPlatformType(compiler, type));
      const usable = needsName ? naming : patterns;
      const inner = valueType(compiler, symbol);
      if (isHiddenMember(compiler, symbol, inner)) continue;
      found.names.add(name);
      if (isCallable(inner)) {
        if (usable.some((pattern) => matches(pattern, path)))
          found.candidates.push({ path, symbol, type: inner, isProperty: false, isStatic });
      } else if (isListedExactly({ members: usable }, path) && isReadable(compiler, symbol)) {
        found.candidates.push({ path, symbol, type: checker.getTypeOfSymbol(symbol), isProperty: true, isStatic });
      }
      const isObject = (each: TS.Type): boolean =>
        each.isIntersection() ? each.types.every(isObject) : (each.flags & ts.TypeFlags.Object) !== 0;
      const deeper = (stopsWildcards(inner) ? naming : usable).filter(
        (pattern) => stepsBelow(pattern, path).length > 0,
      );
      if (deeper.length > 0 && isObject(inner)) visit(inner, path, deeper, isStatic);
    }
    enclosing.pop();
  }

  if (isCallable(owner.type) && all.some((pattern) => matches(pattern, []))) {
    found.candidates.push({ path: [], symbol: owner.symbol, type: owner.type, isProperty: false, isStatic: false });
  }
  visit(owner.type, [], all, false);
  if (owner.statics) visit(owner.statics, [], all, true);
  return found;
}
