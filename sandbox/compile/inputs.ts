import type { Node } from '@babel/types';
import type { Contract } from '../../core/contract.ts';
import { list, nearestName } from '../../core/contract.ts';
import type { ScriptFiles } from '../../core/kernel.ts';
import { type Field, readFields } from '../../tables/answers.ts';
import { DEFAULT_LIMITS } from '../run/limits.ts';
import { Halt, runError } from '../run/run-error.ts';
import { annotationOf, docsBefore, literalOf, type Scope } from './input-scope.ts';
import { type InputType, type Member, typeOf, typeOfValue } from './input-types.ts';
import { findMain } from './main.ts';
import { endOf, nameOf, parseScript, startOf } from './parse.ts';
import { Program } from './program.ts';
import { normalizePath } from './resolve.ts';
import { Source } from './source.ts';

/** What `@param {type} name text` says, by name. */
type Tags = Map<string, { type: string | undefined; docs: string }>;

interface Input extends Member {
  default?: unknown;
  defaultCode?: string | undefined;
}

const MOST_MS = 5000;
const MOST_CHECKS = 100_000;

const PARAM_TAG = /^@param\s+(?:\{(.+?)\}\s+)?\[?([\p{ID_Continue}$.]+)(?:=[^\]]*)?\]?\s*(?:-\s+)?(.*)/u;

/** The inputs of a script's `main`, without running it. A script with a mistake has none: its run will report it. */
export async function describeInputs(script: Required<ScriptFiles>, contract: Contract): Promise<Field[]> {
  const { files, entry } = script;
  const services = contract.services.map(({ name }) => name);
  const check = limitWork();
  const program = new Program({
    files,
    services,
    limits: DEFAULT_LIMITS,
    loadLibrary: async () => '',
    pace: (work) => work({ check }),
  });
  try {
    await program.linkEntry(entry).catch((error) => {
      // Libraries are not loaded here, so an import from one fails, but only after every file is compiled.
      if (!(error instanceof Halt)) throw error;
    });
    const main = findMain(program, normalizePath(entry) ?? entry);
    if (!main?.node || !main.source) return [];
    const scope = scopeOf(main.source, files, program, { contract, check }, new Map());
    const start = startOf(main.node);
    const tags = readTags(docsBefore(scope.body.findLast((node) => startOf(node) <= start) ?? main.node, scope));
    return main.node.params
      .flatMap((parameter) => readParameter(parameter, scope, tags))
      .filter(({ name }) => name !== 'this' && !services.includes(name))
      .flatMap((input) => fieldsOf(withAdvice(input, services), tags));
  } catch (error) {
    if (error instanceof Halt) return [];
    throw error;
  }
}

/** Turns `name=value` texts into a run's `inputs`. Throws an error that names each input that is wrong or missing. */
export function readInputs(fields: readonly Field[], texts: ReadonlyMap<string, string>): Record<string, unknown> {
  const names = fields.map(({ name }) => name);
  const unknown = [...texts.keys()].find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const nearest = nearestName(unknown, names);
    const advice = nearest ? `Did you mean ${nearest}?` : `It has ${names.length > 0 ? list(names, 'and') : 'none'}.`;
    throw new Error(`The script has no input named ${unknown}. ${advice}`);
  }
  const { values, problems } = readFields(fields, texts);
  if (problems.size === 0) return values;
  throw new Error([...problems].map(([name, { problem }]) => `Input ${name}: ${problem}`).join('\n'));
}

/** No run's limits apply here, and in a page this is the only thread. */
function limitWork(): () => void {
  const deadline = performance.now() + MOST_MS;
  let checks = 0;
  return () => {
    if (++checks > MOST_CHECKS || performance.now() > deadline)
      throw new Halt(runError('limit', 'The inputs take too long to read'));
  };
}

function scopeOf(
  source: Source,
  files: Record<string, string>,
  program: Program,
  shared: Pick<Scope, 'contract' | 'check'>,
  opened: Map<string, Scope>,
): Scope {
  const open = (specifier: string): Scope | undefined => {
    const path = program.resolve(normalizePath(source.file) ?? source.file, specifier);
    const found = Object.entries(files).find(([file]) => normalizePath(file) === path && !file.endsWith('.json'));
    return found && (opened.get(found[0]) ?? scopeOf(new Source(...found), files, program, shared, opened));
  };
  const scope = { source, body: parseScript(source, shared).body, open, ...shared };
  opened.set(source.file, scope);
  return scope;
}

function readTags(comment = ''): Tags {
  const matches = comment.split(/\s(?=@[a-z])/).map((tag) => PARAM_TAG.exec(tag.trim()));
  return new Map(
    matches.filter((match) => match !== null).map(([, type, name = '', docs = '']) => [name, { type, docs }]),
  );
}

function readParameter(node: Node, scope: Scope, tags: Tags, member?: Input): Input[] {
  const [pattern, fallback] = node.type === 'AssignmentPattern' ? [node.left, node.right] : [node];
  const name = member?.name ?? nameOf(pattern);
  const tag = tags.get(name) ?? (member && [...tags].find(([key]) => key.endsWith(`.${name}`))?.[1]);
  const value = fallback ? literalOf(fallback, scope) : member?.default;
  const written = annotationOf(pattern) ?? taggedType(tag?.type, scope);
  const declared = written ? typeOf(written, scope) : member?.type;
  const input: Input = {
    name,
    type: declared ?? typeOfDefault(fallback, value, scope),
    optional:
      fallback !== undefined || member?.optional === true || ('optional' in pattern && pattern.optional === true),
    docs: tag?.docs || docsBefore(node, scope) || member?.docs,
    default: value,
    defaultCode:
      fallback && value === undefined ? scope.source.text.slice(startOf(fallback), endOf(fallback)) : undefined,
  };
  if (member || pattern.type !== 'ObjectPattern') return [input];
  const members = membersOf({ ...input, optional: false });
  return pattern.properties.flatMap((property) => {
    if (property.type !== 'ObjectProperty') return [];
    const key = nameOf(property.key);
    const known = members.find((one) => one.name === key) ?? ({ name: key, optional: false } as Input);
    return readParameter(property.value, scope, tags, known);
  });
}

function taggedType(text: string | undefined, scope: Scope): Node | undefined {
  try {
    return text ? parseScript(new Source('tag.ts', `type T = ${text}`), scope).body[0] : undefined;
  } catch {
    return undefined;
  }
}

function typeOfDefault(node: Node | undefined, value: unknown, scope: Scope): InputType {
  if (node?.type === 'TSAsExpression' && node.typeAnnotation.type !== 'TSTypeReference') {
    return typeOf(node.typeAnnotation, scope);
  }
  const typeName =
    node?.type === 'TSAsExpression' && node.typeAnnotation.type === 'TSTypeReference'
      ? node.typeAnnotation.typeName
      : (node?.type === 'NewExpression' && node.callee) || (node?.type === 'MemberExpression' && node.object);
  // `new Date()`, `Size.Large` and `'a' as Letter` each name their type.
  const named = typeName && typeName.type === 'Identifier' && typeOf({ type: 'TSTypeReference', typeName }, scope);
  return named && named.kind !== 'json' ? named : typeOfValue(value);
}

function membersOf({ type, optional, default: value }: Input): Input[] {
  const defaults = new Map(Object.entries(value ?? {}));
  const members = type.kind === 'object' ? type.members : [];
  return members.map((member) => ({
    ...member,
    optional: member.optional || (optional && defaults.has(member.name)),
    default: defaults.get(member.name),
  }));
}

function withAdvice(input: Input, services: string[]): Input {
  const service = input.type.kind === 'any' && !input.optional && nearestName(input.name, services);
  return service && !input.docs
    ? { ...input, docs: `If you meant the service, name the parameter ${service}.` }
    : input;
}

function fieldsOf(input: Input, tags: Tags): Field[] {
  const { name, type, optional, defaultCode } = input;
  if (type.kind === 'service' || type.kind === 'absent') return [];
  if (type.kind === 'object') {
    // Fields cannot leave the whole object out, which its default or its `?` may call for.
    const isOpen = !optional || input.default !== undefined;
    if (!isOpen || type.members.length === 0 || type.members.some((member) => member.name.includes('.'))) {
      return fieldsOf({ ...input, type: { kind: 'json' } }, tags);
    }
    return membersOf(input).flatMap((member) => fieldsOf({ ...member, name: `${name}.${member.name}` }, tags));
  }
  const docs = input.docs || tags.get(name)?.docs;
  return [{ name, label: labelOf(name), type, optional, docs, default: input.default, defaultCode }];
}

/** `minimumPrice` is "Minimum price". */
function labelOf(name: string): string {
  const words = name
    .replace(/(?<=\p{Ll})\p{Lu}\p{Ll}/gu, (start) => ` ${start.toLowerCase()}`)
    .replaceAll('_', ' ')
    .replaceAll('.', ': ')
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1) || name;
}
