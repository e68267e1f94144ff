import type TS from 'typescript';
import { type Compiler, isFromPackage, isLanguageGlobal, isPlatform } from './compiler.ts';
import type { Crossing } from './crossing.ts';
import { type CrossingShape, type Direction, type LiveUse, opposite } from './crossing-shape.ts';
import { type Comment, NO_COMMENT, printComment, readComment } from './docs.ts';
import { printDeferred } from './generic-types.ts';
import { aliasBody, block, braces, memberName, parameterList, quote } from './layout.ts';
import { avoidBuiltIn, nameFromPlace, namingSymbol, symbolName } from './names.ts';
import type { PendingNames } from './pending-names.ts';
import { type DataField, isClass, isEndless, shapeOf } from './shape.ts';
import type { ParameterType } from './signatures.ts';

const PLATFORM_ARGUMENTS = { Buffer: ['Uint8Array'], URL: ['URL', 'string'], Blob: ['Uint8Array', 'string'] };

/** A package's type that has no name gets one from this length on, so that it is written only once. */
const LONGEST_UNNAMED = 300;

/** Writes types as a script sees them when they cross in one direction, and declares each named type that it meets. */
export class TypePrinter {
  readonly #compiler: Compiler;
  readonly #crossing: Crossing;
  readonly #direction: Direction;
  readonly #pending: PendingNames<Comment>;
  readonly #printers: Record<Direction, TypePrinter>;
  readonly #names = new Map<TS.Symbol | TS.Type, string>();
  /** The parts of intersections, which are often added to many types. */
  readonly #extensions = new Set<TS.Type>();
  #enclosing: TS.Type[] = [];
  /** Counts the uses of type parameters, which tie a type to the place where it is written. */
  #bound = 0;

  constructor(
    crossing: Crossing,
    direction: Direction,
    pending: PendingNames<Comment>,
    printers: Record<Direction, TypePrinter>,
  ) {
    this.#compiler = crossing.compiler;
    this.#crossing = crossing;
    this.#direction = direction;
    this.#pending = pending;
    this.#printers = printers;
  }

  print(type: TS.Type, optional = false): string {
    return this.#options(optional ? this.#crossing.present(type, this.#direction) : [type]).join(' | ');
  }

  /** A parameter that is left out keeps its place only when a usable one follows. */
  printParameters(parameters: readonly ParameterType[]): string {
    const shown = parameters.slice(0, parameters.findLastIndex(({ leftOut }) => !leftOut) + 1);
    return parameterList(
      shown.map(({ name, type, optional, isOmissible, rest, leftOut }) => {
        const text = leftOut
          ? 'undefined'
          : this.print(type, optional) + (optional && !isOmissible ? ' | undefined' : '');
        return `${rest ? '...' : ''}${name}${isOmissible ? '?' : ''}: ${text}`;
      }),
    );
  }

  printField({ symbol, type, optional }: DataField, modifier = ''): string {
    const comment = printComment(readComment(this.#compiler, symbol));
    return `${comment}${modifier}${memberName(symbol.name)}${optional ? '?' : ''}: ${this.print(type, optional)};`;
  }

  printTypeParameters(parameters: readonly TS.Type[] = []): string {
    const { ts, checker } = this.#compiler;
    const printed = parameters.map((parameter) => {
      const node = parameter.symbol.declarations?.find(ts.isTypeParameterDeclaration);
      const bound = node?.constraint && this.#constraintOf(parameter);
      const fallback = checker.getDefaultFromTypeParameter(parameter);
      const modifier = node?.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ConstKeyword) ? 'const ' : '';
      return `${modifier}${parameter.symbol.name}${bound ? ` extends ${bound}` : ''}${fallback ? ` = ${this.print(fallback)}` : ''}`;
    });
    return printed.length > 0 ? `<${printed.join(', ')}>` : '';
  }

  /** `getConstraint()` goes all the way down, so that `K extends keyof T` would lose `T`. It does note the first step. */
  #constraintOf(parameter: TS.Type): string | undefined {
    const base = parameter.getConstraint();
    const constraint = (parameter as { constraint?: TS.Type }).constraint ?? base;
    return constraint && this.print(constraint);
  }

  #shape(type: TS.Type): CrossingShape {
    return this.#crossing.shape(type, this.#direction);
  }

  #options(types: readonly TS.Type[]): string[] {
    const printed = types.flatMap((type) => {
      const shape = this.#shape(type);
      if (types.length === 1) return this.#reference(type);
      return shape.kind === 'converted' || shape.kind === 'platform'
        ? this.#structure(type, shape)
        : this.#operand(type, true);
    });
    return [...new Set(printed)];
  }

  /** In brackets where it would otherwise bind wrongly. */
  #operand(type: TS.Type, inUnion = false): string {
    const text = this.#reference(type);
    let outer = text.replace(/\/\*\*.*?\*\/|'(\\.|[^'\\])*'/gs, '').replaceAll('=>', 'extends');
    for (let last = ''; last !== outer; ) [last, outer] = [outer, outer.replace(/[<{[(][^<>{}[\]()]*[>}\])]/g, '')];
    return (inUnion ? / extends / : / /).test(outer) ? `(${text})` : text;
  }

  #reference(type: TS.Type): string {
    const { ts, checker } = this.#compiler;
    const shape = this.#shape(type);
    const symbol = namingSymbol(this.#compiler, type);
    if (symbol && this.#keepsName(type, symbol, shape)) {
      const { target } = type as TS.TypeReference;
      const outer = target?.outerTypeParameters?.length ?? 0;
      const own = target && checker.getTypeArguments(type as TS.TypeReference);
      const types = type.aliasSymbol ? type.aliasTypeArguments : own?.slice(outer, target.typeParameters?.length ?? 0);
      const list = (types ?? []).map((argument) => this.print(argument));
      return `${this.#declare(symbol)}${list.length > 0 ? `<${list.join(', ')}>` : ''}`;
    }
    // A type without a name that contains itself needs one.
    const recurs = shape.kind === 'object' && this.#enclosing.includes(type);
    if (recurs && !this.#names.has(type)) this.#add(type, type, 'Nested', [], NO_COMMENT);
    if (this.#names.has(type)) return this.#names.get(type) as string;
    if (isEndless(type, this.#enclosing) || this.#enclosing.length > 100) return 'unknown';
    if (type.flags & ts.TypeFlags.NonPrimitive) return 'object';
    const bound = this.#bound;
    this.#enclosing.push(type);
    const text = (this.#longUnion(shape) ?? this.#structure(type, shape)).join(' | ');
    this.#enclosing.pop();
    const isLong = text.length > (this.#extensions.has(type) ? LONGEST_UNNAMED / 3 : LONGEST_UNNAMED);
    if (isLong && bound === this.#bound && !this.#names.has(type) && this.#isPackageObject(shape)) {
      const name = this.#reserve(type, nameFromPlace(this.#compiler, type), NO_COMMENT);
      this.#pending.define(name, `type ${name} = ${text};`);
    }
    return this.#names.get(type) ?? text;
  }

  #isPackageObject(shape: CrossingShape): boolean {
    return (
      shape.kind === 'object' &&
      shape.fields.every(({ symbol }) => isFromPackage(this.#compiler, symbol.declarations?.[0]))
    );
  }

  /** Names the literals of a union that has hundreds, such as all the routes of an API. */
  #longUnion(shape: CrossingShape): string[] | undefined {
    if (shape.kind !== 'union' || !this.#pending.isLarge) return undefined;
    const literals = shape.options.filter((option) => option.isStringLiteral());
    if (literals.length < 100) return undefined;
    const name = this.#pending.reserve(literals, this.#direction, 'Choice', NO_COMMENT);
    this.#pending.define(name, `type ${name} =${aliasBody(literals.map(({ value }) => quote(value)))};`);
    return [
      name,
      ...shape.options.filter((option) => !option.isStringLiteral()).map((option) => this.#operand(option, true)),
    ];
  }

  #keepsName(type: TS.Type, symbol: TS.Symbol, shape: CrossingShape): boolean {
    const { ts, checker } = this.#compiler;
    if (['refused', 'live', 'stream', 'callback', 'converted', 'platform'].includes(shape.kind)) return false;
    if ((shape.kind === 'as' && 'isConverted' in shape) || (shape.kind === 'primitive' && shape.name === 'any'))
      return false;
    if (this.#isBuiltIn(symbol)) {
      // `Pick<Account, 'close'>` may name a member that scripts do not see.
      const hasUnseen = type.aliasTypeArguments?.some((argument) => {
        const inner = this.#shape(argument);
        return isClass(this.#compiler, argument) || (inner.kind === 'object' && inner.isPartial);
      });
      return type.aliasTypeArguments !== undefined && (shape.kind === 'generic' || !hasUnseen);
    }
    if (isPlatform(this.#compiler, symbol)) return shape.kind === 'object';
    if (!type.aliasSymbol) return shape.kind !== 'builtin' && !(type as TS.TypeReference).target?.outerTypeParameters;
    if (!type.aliasTypeArguments || shape.kind === 'generic') return true;
    // The outcome of a computed type, such as a validator's `infer`, reads better than the computation.
    return (
      shapeOf(this.#compiler, checker.getDeclaredTypeOfSymbol(symbol)).kind !== 'generic' &&
      !(type.flags & ts.TypeFlags.Never)
    );
  }

  #isBuiltIn(symbol: TS.Symbol): boolean {
    return isPlatform(this.#compiler, symbol) && isLanguageGlobal(this.#compiler, symbol.name, 'Type');
  }

  #declare(symbol: TS.Symbol): string {
    const { ts, checker } = this.#compiler;
    if (this.#isBuiltIn(symbol)) return symbol.name;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (symbol.flags & ts.SymbolFlags.EnumMember) return this.#structure(type, this.#shape(type)).join('');
    const alias = symbol.declarations?.find((node) => ts.isTypeAliasDeclaration(node) || ts.isJSDocTypedefTag(node));
    const parameters = alias
      ? ts.getEffectiveTypeParameterDeclarations(alias as TS.TypeAliasDeclaration).map(checker.getTypeAtLocation)
      : (type as TS.InterfaceType).localTypeParameters;
    const name = symbolName(this.#compiler, symbol);
    return this.#names.get(symbol) ?? this.#add(symbol, type, name, parameters, readComment(this.#compiler, symbol));
  }

  #add(
    key: TS.Symbol | TS.Type,
    type: TS.Type,
    written: string,
    parameters: readonly TS.Type[] | undefined,
    comment: Comment,
  ): string {
    const name = this.#reserve(key, written, comment);
    const [enclosing, bound] = [this.#enclosing, this.#bound];
    this.#enclosing = [];
    const head = name + this.printTypeParameters(parameters);
    const shape = this.#shape(type);
    // An alias stays one: unlike an interface, it fits where a `Record<string, unknown>` is wanted.
    const text =
      shape.kind !== 'object'
        ? `type ${head} =${aliasBody(this.#enumMembers(type) ?? this.#structure(type, shape))};`
        : type.isClassOrInterface()
          ? `interface ${head} ${block(this.#members(shape))}`
          : `type ${head} = ${block(this.#members(shape))};`;
    [this.#enclosing, this.#bound] = [enclosing, bound];
    this.#pending.define(name, text);
    return name;
  }

  #reserve(key: TS.Symbol | TS.Type, written: string, comment: Comment): string {
    const name = this.#pending.reserve(key, this.#direction, avoidBuiltIn(this.#compiler, written), comment);
    this.#names.set(key, name);
    return name;
  }

  /** Scripts pass an enum's values, so a bare number is labelled with its name. */
  #enumMembers(type: TS.Type): string[] | undefined {
    if (!type.isUnion() || !(type.flags & this.#compiler.ts.TypeFlags.EnumLiteral)) return undefined;
    return type.types.map((member) => {
      const { text } = readComment(this.#compiler, member.symbol);
      const label = member.isStringLiteral() ? text : [member.symbol.name, text].filter(Boolean).join(': ');
      return (
        printComment({ text: label, tags: [] }) + this.#structure(member, shapeOf(this.#compiler, member)).join('')
      );
    });
  }

  /** The type without its own name: one text, or one for each option of a union. */
  #structure(type: TS.Type, shape: CrossingShape): string[] {
    const { ts, checker } = this.#compiler;
    switch (shape.kind) {
      case 'union':
        return this.#options(shape.options);
      case 'primitive':
        if (type.flags & (ts.TypeFlags.TemplateLiteral | ts.TypeFlags.StringMapping)) return [this.#deferred(type)];
        return [
          type.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.BigIntLiteral) ? checker.typeToString(type) : shape.name,
        ];
      case 'literal':
        return [typeof shape.value === 'string' ? quote(shape.value) : String(shape.value)];
      case 'builtin':
        return [shape.name];
      case 'array':
        return [`${shape.readonly ? 'readonly ' : ''}${this.#operand(shape.item)}[]`];
      case 'set':
        return [`${shape.readonly ? 'Readonly' : ''}Set<${this.print(shape.item)}>`];
      case 'map':
        return [`${shape.readonly ? 'Readonly' : ''}Map<${this.print(shape.key)}, ${this.print(shape.value)}>`];
      case 'tuple':
        return [this.#tuple(shape.items, shape.target)];
      case 'object':
        return [this.#extension(type, shape) ?? braces(this.#members(shape))];
      case 'as':
        return [this.print(shape.type)];
      case 'generic':
        return [this.#generic(type, shape.constraint)];
      case 'refused':
        return ['never'];
      case 'live':
        return shape.uses.map((use) => this.#live(use));
      case 'stream':
        return [`AsyncIterable<${this.print(shape.item)}>`];
      case 'callback':
        return [this.#callback(shape)];
      case 'converted':
        return this.#options(shape.from);
      case 'platform':
        return PLATFORM_ARGUMENTS[shape.by];
    }
  }

  /** `Customer & { cursor: string }` stays so when `Customer` is large, rather than repeat its fields. */
  #extension(type: TS.Type, { fields }: Extract<CrossingShape, { kind: 'object' }>): string | undefined {
    if (!type.isIntersection() || isClass(this.#compiler, type)) return undefined;
    const counts = type.types.map((part) => {
      const shape = this.#shape(part);
      return shape.kind === 'object' ? shape.fields.length : Number.NaN;
    });
    const isDisjoint = counts.reduce((sum, count) => sum + count) === fields.length;
    if (!isDisjoint || (fields.length <= 8 && !this.#pending.isLarge)) return undefined;
    for (const part of type.types) this.#extensions.add(part);
    return type.types.map((part) => this.#operand(part)).join(' & ');
  }

  #live({ live, typeArguments }: LiveUse): string {
    const list = this.#crossing.liveParameters(live).map((_, i) => {
      const argument = typeArguments[i];
      return argument && !this.#crossing.fault(argument, this.#direction) ? this.print(argument) : 'any';
    });
    return list.length > 0 ? `${live.name}<${list.join(', ')}>` : live.name;
  }

  #callback({ typeParameters, parameters, returns }: Extract<CrossingShape, { kind: 'callback' }>): string {
    const other = this.#printers[opposite(this.#direction)];
    const bound = other.#bound;
    const head = this.printTypeParameters(typeParameters) + other.printParameters(parameters);
    this.#bound += other.#bound - bound;
    const result = returns && this.#options(returns).join(' | ');
    return `${head} => ${result ? `${result} | Promise<${result}>` : 'void'}`;
  }

  #generic(type: TS.Type, constraint: TS.Type | undefined): string {
    const { ts } = this.#compiler;
    this.#bound++;
    if (type.isIntersection()) return type.types.map((part) => this.#operand(part)).join(' & ');
    if (type.isIndexType()) return `keyof ${this.#operand(type.type)}`;
    if (type.flags & ts.TypeFlags.IndexedAccess) {
      const { objectType, indexType } = type as TS.IndexedAccessType;
      return `${this.#operand(objectType)}[${this.print(indexType)}]`;
    }
    if (!(type.flags & ts.TypeFlags.TypeParameter)) return this.#deferred(type);
    const isThis = !(type.symbol.flags & ts.SymbolFlags.TypeParameter);
    return isThis && constraint ? this.print(constraint) : type.symbol.name;
  }

  #deferred(type: TS.Type): string {
    this.#bound++;
    return printDeferred(this.#compiler, type, (symbol) => {
      const live = this.#crossing.lives.find(({ instance }) => instance.getSymbol() === symbol);
      return {
        name: live?.name ?? this.#declare(symbol),
        isGeneric: !live || this.#crossing.liveParameters(live).length > 0,
      };
    });
  }

  #tuple(items: readonly TS.Type[], target: TS.TupleType): string {
    const { ElementFlags, isIdentifier } = this.#compiler.ts;
    const printed = items.map((item, i) => {
      const flags = target.elementFlags[i];
      const name = target.labeledElementDeclarations?.[i]?.name;
      const label = name && isIdentifier(name) ? name.text : undefined;
      if (flags === ElementFlags.Optional) {
        const text = this.print(item, true);
        return label ? `${label}?: ${text}` : `${text.includes(' ') ? `(${text})` : text}?`;
      }
      const text = flags === ElementFlags.Rest ? `${this.#operand(item)}[]` : this.print(item);
      return `${flags === ElementFlags.Required ? '' : '...'}${label ? `${label}: ` : ''}${text}`;
    });
    return `${target.readonly ? 'readonly ' : ''}[${printed.join(', ')}]`;
  }

  #members({ fields, indexes }: Extract<CrossingShape, { kind: 'object' }>): string[] {
    return [
      ...fields.filter(({ leftOut }) => !leftOut).map((field) => this.printField(field)),
      ...indexes.map(({ keyType, type }) => `[key: ${this.print(keyType)}]: ${this.print(type)};`),
    ];
  }
}
