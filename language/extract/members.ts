import type TS from 'typescript';
import type { CallMode, Effect, MemberContract, Parameter, Signature } from '../../core/contract.ts';
import { memberLabel, tagsOf } from '../../core/kernel.ts';
import { alternatives, isFromPackage, problemAt } from './compiler.ts';
import type { Direction } from './crossing-shape.ts';
import { type Comment, hasTag, parameterDocs, readComment, toDocs } from './docs.ts';
import type { Extraction } from './extraction.ts';
import { type Fault, isDispensable } from './faults.ts';
import { overloadComment, sharedComment, visibleOverloads } from './member-comments.ts';
import type { Candidate, Owner } from './selection.ts';
import { awaited, isThenable, type ParameterType, readParameters } from './signatures.ts';
import { streamItem } from './streams.ts';

export interface DescribedMember {
  path: string[];
  member: MemberContract;
  /** One for each signature. */
  comments: Comment[];
}

export interface SkippedMember {
  path: string[];
  /** Its path starts at `result` or a parameter. Absent when the method lacks only `expose`. */
  fault?: Fault;
  node: TS.Node;
}

interface Overload {
  typeParameters?: readonly TS.Type[];
  parameters: ParameterType[];
  comment: Comment;
  /** As it is declared, and `result` with any promise unwrapped. */
  returned: TS.Type;
  result: TS.Type;
  node: TS.Node;
}

/** Describes a member, or says why it is skipped. Gives nothing for one that a tag hides. */
export function describeMember(
  extraction: Extraction,
  owner: Owner,
  candidate: Candidate,
): DescribedMember | SkippedMember | undefined {
  const { problems } = extraction;
  const { path, symbol, isProperty, isStatic } = candidate;
  const all = readOverloads(extraction, owner, candidate);
  const [first] = all;
  if (!first) return undefined;
  const needsExpose = !owner.options && isFromPackage(extraction, symbol?.declarations?.[0] ?? first.node);
  const faults = all.map((overload) => findFault(extraction, overload));
  const overloads = all.filter((overload, i) => !faults[i] && (!needsExpose || isPlainData(extraction, overload)));
  if (overloads.length === 0) {
    const fault = faults.includes(undefined) ? undefined : faults[0];
    return { path, fault, node: fault?.node ?? first.node };
  }

  const name = path.join('.');
  const label = memberLabel(owner.name, name);
  const { effect, mode } = classify(extraction, owner, candidate, overloads);
  const signatures = overloads.map((overload) => {
    // Going on to further pages is more than such a method could do before streams, so it takes `expose`.
    const mayIterate =
      mode === 'async' && !isProperty && (owner.options !== undefined || !isPlainData(extraction, overload));
    const signature = describeSignature(extraction, label, overload, mode, mayIterate);
    return isProperty ? { ...signature, text: signature.text.slice('()'.length) } : signature;
  });
  if (mode === 'blocking' && awaitsScript(extraction, signatures)) {
    const message = `${label} is blocking, so the script could never run the callback that it waits for. Do not mark it as blocking`;
    problems.push(problemAt(isFromPackage(extraction, first.node) ? owner.node : first.node, message));
  }
  const member: MemberContract = {
    name,
    ...(path.length > 1 && { path }),
    ...(isProperty && { property: true }),
    ...(isStatic && { static: true }),
    effect,
    mode,
    signatures,
  };
  return { path, member, comments: overloads.map(({ comment }) => comment) };
}

function readOverloads(extraction: Extraction, owner: Owner, { symbol, type, isProperty }: Candidate): Overload[] {
  const { crossing } = extraction;
  const node = symbol?.declarations?.[0] ?? owner.node;
  const unwrap = (returned: TS.Type): Pick<Overload, 'returned' | 'result'> => {
    const isAsync = alternatives(returned).some((option) => crossing.isPromise(option));
    return { returned, result: isAsync ? awaited(extraction, returned) : returned };
  };
  if (isProperty) return [{ parameters: [], comment: readComment(extraction, symbol), node, ...unwrap(type) }];
  return visibleOverloads(extraction, symbol, type, owner.options !== undefined).map((signature) => ({
    typeParameters: signature.typeParameters,
    parameters: crossing.markParameters(readParameters(extraction, signature), 'argument'),
    comment: overloadComment(extraction, symbol, type, signature),
    node: signature.declaration ?? node,
    ...unwrap(signature.getReturnType()),
  }));
}

function findFault(extraction: Extraction, { parameters, result }: Overload): Fault | undefined {
  const { crossing } = extraction;
  for (const parameter of parameters) {
    const fault =
      !parameter.leftOut && !isDispensable(extraction, parameter) && crossing.fault(parameter.type, 'argument');
    if (fault) return { ...fault, path: parameter.name + fault.path, node: fault.node ?? parameter.node };
  }
  const fault = crossing.fault(result, 'result');
  return fault && { ...fault, path: `result${fault.path}` };
}

function isPlainData(extraction: Extraction, { parameters, returned, result }: Overload): boolean {
  const { crossing } = extraction;
  // As plain data, a live query builder would be awaited.
  const value = returned === result && isThenable(extraction, result) ? awaited(extraction, result) : result;
  return !parameters.some(({ type }) => crossing.dataFault(type, 'argument')) && !crossing.dataFault(value, 'result');
}

function classify(
  extraction: Extraction,
  owner: Owner,
  candidate: Candidate,
  overloads: Overload[],
): { effect: Effect; mode: CallMode } {
  const mode = overloads.some(({ returned, result }) => returned !== result) ? 'async' : 'sync';
  if (candidate.isProperty) return { effect: 'readonly', mode };
  const shared = sharedComment(extraction, candidate.symbol, candidate.type);
  const tagged = (tag: string) => (overload: Overload) => hasTag(overload.comment, tag) || hasTag(shared, tag);
  // A call's overload is not known when its effect is judged, so the gravest one counts.
  const effects = overloads.map((each) => ['transactional', 'readonly'].find((tag) => tagged(tag)(each)));
  const written = effects.includes(undefined)
    ? 'irreversible'
    : effects.includes('transactional')
      ? 'transactional'
      : 'readonly';
  const { effect = written, isBlocking } = tagsOf(owner.options ?? {}, candidate.path);
  return { effect, mode: isBlocking || overloads.some(tagged('blocking')) ? 'blocking' : mode };
}

/** Whether an argument can hold a callback that returns a promise. */
function awaitsScript({ schemaNames }: Extraction, signatures: Signature[]): boolean {
  const texts = schemaNames.reachedFrom(JSON.stringify(signatures.map(({ parameters }) => parameters)));
  // Of schemas, only a callback's has this key.
  return texts.some((text) => text.includes('"returns":{'));
}

function describeSignature(
  extraction: Extraction,
  label: string,
  overload: Overload,
  mode: CallMode,
  mayIterate: boolean,
): Signature {
  const { crossing, printers, schemas, problems } = extraction;
  const { comment, returned, result } = overload;
  function checked<Built>(direction: Direction, name: string, node: TS.Node, build: () => Built): Built {
    const before = schemas[direction].unresolved;
    const built = build();
    const message = `${label}: the type of ${name} cannot be found, so it goes unchecked. Is an import missing?`;
    // The author cannot mend a package's imports.
    if (schemas[direction].unresolved > before && !isFromPackage(extraction, node))
      problems.push(problemAt(node, message, 'warning'));
    return built;
  }
  const parameters = overload.parameters.map((parameter): Parameter => {
    const { name, optional, rest, node = overload.node } = parameter;
    const schema = checked('argument', name, node, () => schemas.argument.buildParameter(parameter));
    const docs = parameterDocs(comment, name);
    return { name, schema, ...(optional && { optional }), ...(rest && { rest }), ...(docs && { docs }) };
  });
  const list = printers.argument.printParameters(overload.parameters);
  const value = printers.result.print(result);
  const item = mayIterate && returned !== result ? streamItem(extraction, returned) : undefined;
  const iterated = item && !crossing.fault(item, 'result') ? item : undefined;
  const returns =
    (mode === 'async' ? `Promise<${value}>` : value) +
    (iterated ? ` & AsyncIterable<${printers.result.print(iterated)}>` : '');
  return {
    text: `${printers.argument.printTypeParameters(overload.typeParameters)}${list}: ${returns}`,
    docs: toDocs(comment),
    parameters,
    returns: checked('result', 'result', overload.node, () => schemas.result.build(result)),
    ...(iterated && { iterates: schemas.result.build(iterated) }),
  };
}
