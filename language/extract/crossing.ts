import type TS from 'typescript';
import { alternatives, type Compiler, isNullish, isPlatformType } from './compiler.ts';
import {
  type ConvertEntry,
  type CrossingShape,
  type Direction,
  type Live,
  type LiveUse,
  opposite,
} from './crossing-shape.ts';
import { isHidden, readComment } from './docs.ts';
import { type Fault, Faults, isDispensable, mayBeOmitted } from './faults.ts';
import { lineage, mappedFrom } from './lineage.ts';
import { type DataField, type Shape, shapeOf, withoutUndefined } from './shape.ts';
import { awaited, isThenable, type ParameterType, readParameters } from './signatures.ts';
import { isNodeStream, streamItem } from './streams.ts';

const refused = (reason: string): Shape => ({ kind: 'refused', reason });

const reasonOf = ({ path, reason }: Fault): string =>
  path ? `its ${path.replace(/^\./, '')} cannot cross, as ${reason}` : reason;

/** Decides how each type crosses between a script and the services of one kernel. */
export class Crossing {
  readonly compiler: Compiler;
  readonly lives: readonly Live[];
  readonly #entries: readonly (Live | ConvertEntry)[];
  readonly #faults: Faults;
  readonly #dataFaults: Faults;
  readonly #whole = { argument: new Map<TS.Type, CrossingShape>(), result: new Map<TS.Type, CrossingShape>() };
  readonly #trimmed = { argument: new Map<TS.Type, CrossingShape>(), result: new Map<TS.Type, CrossingShape>() };

  constructor(compiler: Compiler, entries: readonly (Live | ConvertEntry)[]) {
    this.compiler = compiler;
    this.#entries = entries;
    this.lives = entries.filter((entry) => entry.kind === 'live');
    this.#faults = new Faults(compiler, (type, direction) => this.#wholeShape(type, direction), true);
    const asData = (type: TS.Type): Shape =>
      isNodeStream(compiler, type) ? refused('it is a stream') : shapeOf(compiler, type);
    this.#dataFaults = new Faults(compiler, asData, false);
  }

  fault(type: TS.Type, direction: Direction): Fault | undefined {
    return this.#faults.find(type, direction);
  }

  /** What keeps a type from crossing whole as plain data, which is all that a package's method may do without `expose`. */
  dataFault(type: TS.Type, direction: Direction): Fault | undefined {
    return this.#dataFaults.find(type, direction);
  }

  /** Without the options that cannot cross, and with such fields and parameters marked. */
  shape(type: TS.Type, direction: Direction): CrossingShape {
    const shape = this.#trimmed[direction].get(type) ?? this.#trim(this.#wholeShape(type, direction), direction);
    this.#trimmed[direction].set(type, shape);
    return shape;
  }

  /** The options of an optional part that cross, without `undefined`. */
  present(type: TS.Type, direction: Direction): TS.Type[] {
    const options = withoutUndefined(this.compiler, type);
    const crossing = options.filter((option) => !this.fault(option, direction));
    return crossing.length > 0 || options.length === 0 ? crossing : [this.compiler.checker.getNeverType()];
  }

  markParameters(parameters: readonly ParameterType[], direction: Direction): ParameterType[] {
    return parameters.map((parameter) => {
      const fault = mayBeOmitted(this.compiler, parameter) && this.fault(parameter.type, direction);
      return fault ? { ...parameter, leftOut: reasonOf(fault) } : parameter;
    });
  }

  /** Whether the host awaits it. A live object may have a `then` of its own. */
  isPromise(type: TS.Type): boolean {
    return isThenable(this.compiler, type) && this.#wholeShape(type, 'result').kind !== 'live';
  }

  /** The type parameters that a live class keeps: all, or none when one is bound to something that scripts cannot see. */
  liveParameters({ instance }: Live): readonly TS.TypeParameter[] {
    const { target } = instance as TS.TypeReference;
    const parameters = target?.outerTypeParameters ? [] : (target?.localTypeParameters ?? []);
    const bounds = parameters.flatMap((parameter) => parameter.getConstraint() ?? []);
    return bounds.some((bound) => this.dataFault(bound, 'result')) ? [] : parameters;
  }

  #trim(shape: CrossingShape, direction: Direction): CrossingShape {
    if (shape.kind === 'callback')
      return { ...shape, parameters: this.markParameters(shape.parameters, opposite(direction)) };
    if (shape.kind === 'union') {
      const options = shape.options.filter((option) => !this.fault(option, direction));
      if (options.length === shape.options.length) return shape;
      return options.length > 0 ? { ...shape, options, isPartial: true } : refused('none of its options can cross');
    }
    if (shape.kind !== 'object') return shape;
    const fields = shape.fields.map((field): DataField => {
      // A script can still pass the `null` of a required field.
      const mayGo = direction === 'argument' ? field.optional : isDispensable(this.compiler, field);
      const fault = mayGo && this.fault(field.type, direction);
      return fault ? { ...field, leftOut: reasonOf(fault) } : field;
    });
    return fields.some(({ leftOut }) => leftOut) ? { ...shape, fields, isPartial: true } : shape;
  }

  #wholeShape(type: TS.Type, direction: Direction): CrossingShape {
    const shape = this.#whole[direction].get(type) ?? this.#read(type, direction);
    this.#whole[direction].set(type, shape);
    return shape;
  }

  #read(type: TS.Type, direction: Direction): CrossingShape {
    const { compiler } = this;
    const data = shapeOf(compiler, type);
    const { Object: AnyObject, Intersection } = compiler.ts.TypeFlags;
    if (!(type.flags & (AnyObject | Intersection))) return data;
    const special =
      this.#listed(type, direction, data) ??
      (data.kind === 'generic' ? undefined : direction === 'argument' ? this.#argument(type) : this.#stream(type));
    if (special || data.kind !== 'object') return special ?? data;
    return { ...data, fields: data.fields.filter(({ symbol }) => !isHidden(readComment(compiler, symbol))) };
  }

  /** By the entry in `types` for the nearest class that it derives from. */
  #listed(type: TS.Type, direction: Direction, data: Shape): CrossingShape | undefined {
    if (this.#entries.length === 0) return undefined;
    const { compiler } = this;
    const isSame = (one: TS.Type, other: TS.Type): boolean =>
      one === other ||
      (one.isIntersection() ? false : one.getSymbol() !== undefined && one.symbol === other.getSymbol());
    const ancestors = [type, ...(direction === 'result' ? mappedFrom(compiler, type) : [])].flatMap((each) =>
      lineage(compiler, each),
    );
    const [nearest] = ancestors.flatMap((ancestor) =>
      this.#entries.filter(({ instance }) => isSame(instance, ancestor.type)).map((entry) => ({ entry, ...ancestor })),
    );
    if (nearest?.entry.kind === 'convert') return this.#converted(nearest.entry, direction);
    const uses: LiveUse[] = nearest ? [{ live: nearest.entry, typeArguments: nearest.typeArguments }] : [];
    if (direction === 'argument' && (nearest || data.kind === 'refused' || data.notAsArgument)) {
      const derived = this.lives.filter(
        (live) => live !== nearest?.entry && lineage(compiler, live.instance).some((base) => isSame(base.type, type)),
      );
      uses.push(...derived.map((live) => ({ live, typeArguments: [] })));
    }
    return uses.length > 0 ? { kind: 'live', uses } : undefined;
  }

  #converted({ index, instance, toScript, fromScript }: ConvertEntry, direction: Direction): CrossingShape {
    if (direction === 'result') return { kind: 'as', type: toScript, isConverted: true };
    if (!fromScript) return refused('its converter has no fromScript');
    // A parameter such as `Decimal.Value` names the class itself, which no script has.
    const others = alternatives(fromScript).filter(
      (option) => !option.getSymbol() || option.symbol !== instance.getSymbol(),
    );
    if (others.length === 0) return refused('its converter takes only the class itself');
    return {
      kind: 'converted',
      by: index,
      from: others.length < alternatives(fromScript).length ? others : [fromScript],
    };
  }

  #stream(type: TS.Type): CrossingShape | undefined {
    const item = streamItem(this.compiler, type);
    const isStream = item && !isThenable(this.compiler, type) && this.dataFault(type, 'result');
    return isStream ? { kind: 'stream', item } : undefined;
  }

  #argument(type: TS.Type): CrossingShape | undefined {
    const { compiler } = this;
    const by = isPlatformType(compiler, type) ? type.symbol.name : undefined;
    if (by === 'Buffer' || by === 'URL' || by === 'Blob') return { kind: 'platform', by };
    const [signature, ...overloads] = type.getCallSignatures();
    if (!signature) return undefined;
    if (overloads.length > 0) return refused('it is a function with overloads');
    if (type.getProperties().some(({ flags }) => !(flags & compiler.ts.SymbolFlags.Optional))) {
      return refused('it is a function with members');
    }
    const { typeParameters } = signature;
    const callback = { kind: 'callback', typeParameters, parameters: readParameters(compiler, signature) } as const;
    const results = alternatives(signature.getReturnType());
    if (results.some((result) => isThenable(compiler, result))) {
      const returns = results.map((result) => (isThenable(compiler, result) ? awaited(compiler, result) : result));
      // `T | Promise<T>` lists the options of `T` a second time.
      const isRepeat = (one: TS.Type): boolean => returns.some((other) => other.isUnion() && other.types.includes(one));
      return { ...callback, returns: [...new Set(returns)].filter((result) => !isRepeat(result)) };
    }
    const isVoid = results.every(
      (result) => isNullish(compiler, result) && !(result.flags & compiler.ts.TypeFlags.Null),
    );
    return isVoid ? callback : refused('it is a function that returns neither void nor a promise');
  }
}
