import type TS from 'typescript';
import type { TypeContract } from '../../core/contract.ts';
import { type Compiler, isLanguageGlobal, isPlatform } from './compiler.ts';
import { type Comment, NO_COMMENT, printComment, readComment, toDocs } from './docs.ts';
import { printDeferred } from './generic-types.ts';
import { aliasBody, block, braces, memberName, quote } from './layout.ts';
import { avoidBuiltIn, namingSymbol, symbolName, unusedName } from './names.ts';
import { isClass, isEndless, type Shape, shapeOf, withoutUndefined } from './shape.ts';

/** Writes types as a script sees them, and declares each named type that it meets. */
export class TypePrinter {
  readonly #compiler: Compiler;
  readonly #taken: Set<string>;
  readonly #names = new Map<TS.Symbol | TS.Type, string>();
  readonly #declared: (TypeContract & { comment: Comment })[] = [];
  #enclosing: TS.Type[] = [];

  constructor(compiler: Compiler, serviceNames: string[]) {
    this.#compiler = compiler;
    this.#taken = new Set(serviceNames);
  }

  get declared(): (TypeContract & { comment: Comment })[] {
    return this.#declared.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  }

  print(type: TS.Type, optional = false): string {
    return this.#options(optional ? withoutUndefined(this.#compiler, type) : [type]).join(' | ');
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

  #options(types: readonly TS.Type[]): string[] {
    const printed = types.map((type) => (types.length > 1 ? this.#operand(type, true) : this.#reference(type)));
    return [...new Set(printed)];
  }

  /** In brackets where it would otherwise bind wrongly. */
  #operand(type: TS.Type, inUnion = false): string {
    const text = this.#reference(type);
    let outer = text.replace(/\/\*\*.*?\*\/|'(\\.|[^'\\])*'/gs, '');
    for (let last = ''; last !== outer; ) [last, outer] = [outer, outer.replace(/[<{[(][^<>{}[\]()]*[>}\])]/g, '')];
    return (inUnion ? / extends / : / /).test(outer) ? `(${text})` : text;
  }

  #reference(type: TS.Type): string {
    const { ts, checker } = this.#compiler;
    const shape = shapeOf(this.#compiler, type);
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
    this.#enclosing.push(type);
    const text = this.#structure(type, shape).join(' | ');
    this.#enclosing.pop();
    return this.#names.get(type) ?? text;
  }

  #keepsName(type: TS.Type, symbol: TS.Symbol, shape: Shape): boolean {
    const { ts, checker } = this.#compiler;
    if (shape.kind === 'refused' || (shape.kind === 'primitive' && shape.name === 'any')) return false;
    if (this.#isBuiltIn(symbol)) {
      // `Pick<Account, 'close'>` may name a member of a class that scripts do not see.
      const hasClass = type.aliasTypeArguments?.some((argument) => isClass(this.#compiler, argument));
      return type.aliasTypeArguments !== undefined && (shape.kind === 'generic' || !hasClass);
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
    if (symbol.flags & ts.SymbolFlags.EnumMember) return this.#structure(type, shapeOf(this.#compiler, type)).join('');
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
    const name = unusedName(avoidBuiltIn(this.#compiler, written), (each) => this.#taken.has(each));
    this.#taken.add(name);
    this.#names.set(key, name);
    const enclosing = this.#enclosing;
    this.#enclosing = [];
    const head = name + this.printTypeParameters(parameters);
    const shape = shapeOf(this.#compiler, type);
    // An alias stays one: unlike an interface, it fits where a `Record<string, unknown>` is wanted.
    const text =
      shape.kind !== 'object'
        ? `type ${head} =${aliasBody(this.#enumMembers(type) ?? this.#structure(type, shape))};`
        : type.isClassOrInterface()
          ? `interface ${head} ${block(this.#members(shape))}`
          : `type ${head} = ${block(this.#members(shape))};`;
    this.#enclosing = enclosing;
    this.#declared.push({ name, text, docs: toDocs(comment), comment });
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
  #structure(type: TS.Type, shape: Shape): string[] {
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
        return [braces(this.#members(shape))];
      case 'as':
        return [this.print(shape.type)];
      case 'generic':
        return [this.#generic(type, shape.constraint)];
      case 'refused':
        return ['never'];
    }
  }

  #generic(type: TS.Type, constraint: TS.Type | undefined): string {
    const { ts } = this.#compiler;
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
    return printDeferred(this.#compiler, type, (symbol) => this.#declare(symbol));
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

  #members({ fields, indexes }: Extract<Shape, { kind: 'object' }>): string[] {
    return [
      ...fields.map(({ symbol, type, optional }) => {
        const comment = printComment(readComment(this.#compiler, symbol));
        return `${comment}${memberName(symbol.name)}${optional ? '?' : ''}: ${this.print(type, optional)};`;
      }),
      ...indexes.map(({ keyType, type }) => `[key: ${this.print(keyType)}]: ${this.print(type)};`),
    ];
  }
}
