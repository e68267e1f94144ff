import type { Contract, MemberContract, ServiceContract } from '../../../core/contract.ts';
import { tagsOf } from '../../../core/kernel.ts';
import type { ServiceOutline } from '../protocol/protocol.ts';

const SIGNATURE = '(...args: any[]): any';
/** What a provider builds, or a proxy, may have more than can be seen. */
const OTHERS = '[member: string]: any';
const ANY = { kind: 'any' } as const;

/** For services that came with no types: completion and help know their names, and any arguments will do. */
export function untypedContract(outlines: ServiceOutline[], globals: boolean): Contract {
  const variable = ({ name }: ServiceOutline): string => `const ${name}: Services['${name}'];`;
  const declarations = [
    `interface Services {\n${outlines.map((service) => `  ${service.name}: ${typeOf(service)};\n`).join('')}}`,
    `declare module 'kernel' {\n${outlines.map((service) => `  export ${variable(service)}\n`).join('')}}`,
    ...(globals ? outlines.map((service) => `declare ${variable(service)}`) : []),
  ].join('\n');
  const version = outlines.some(({ constant, exposure }) => constant || exposure) ? 2 : 1;
  return { version, globals, declarations, services: outlines.map(describe), types: [], schemas: {} };
}

function typeOf({ callable, methods, properties = [], constant, exposure }: ServiceOutline): string {
  if (constant) return constant[0] === null ? 'null' : typeof constant[0];
  if (exposure) return nestedType([...(callable ? [''] : []), ...methods], properties, '  ');
  const members = methods.map((method) => JSON.stringify(method) + SIGNATURE);
  return block(callable ? [...members, SIGNATURE, OTHERS] : members, '  ');
}

/** The type of what holds these paths. The empty path is that thing itself. */
function nestedType(methods: string[], properties: string[], indent: string): string {
  const names = new Set([...methods, ...properties].flatMap((path) => path.split('.')[0] || []));
  const members = [...names].map((name) => {
    const below = (paths: string[]): string[] =>
      paths.filter((path) => `${path}.`.startsWith(`${name}.`)).map((path) => path.slice(name.length + 1));
    const key = JSON.stringify(name);
    if (properties.includes(name)) return `readonly ${key}: any`;
    const [innerMethods, innerProperties] = [below(methods), below(properties)];
    if (![...innerMethods, ...innerProperties].some(Boolean)) return key + SIGNATURE;
    return `${key}: ${nestedType(innerMethods, innerProperties, `${indent}  `)}`;
  });
  return block([...members, ...(methods.includes('') ? [SIGNATURE] : []), OTHERS], indent);
}

const block = (members: string[], indent: string): string =>
  `{\n${members.map((text) => `${indent}  ${text};\n`).join('')}${indent}}`;

function describe(outline: ServiceOutline): ServiceContract {
  const { name, callable, methods, properties = [], constant, exposure } = outline;
  const docs = { summary: '' };
  if (constant) return { name, docs, members: [], constant: typeOf(outline) };
  const pathOf = (member: string): string[] => (member ? member.split('.') : []);
  const named = (member: string): Pick<MemberContract, 'name' | 'path' | 'mode'> => ({
    name: member,
    ...(exposure && member.includes('.') && { path: pathOf(member) }),
    mode: 'sync',
  });
  const parameters = [{ name: 'args', schema: { kind: 'array', item: ANY } as const, rest: true }];
  const method = (member: string): MemberContract => ({
    ...named(member),
    effect: tagsOf(exposure ?? {}, pathOf(member)).effect ?? 'irreversible',
    signatures: [{ text: SIGNATURE, docs, parameters, returns: ANY }],
  });
  const property = (member: string): MemberContract => ({
    ...named(member),
    property: true,
    // Of what a provider builds, it may yet turn out to be a method.
    effect: outline.plain ? 'readonly' : method(member).effect,
    signatures: [{ text: ': any', docs, parameters: [], returns: ANY }],
  });
  const isFunction = callable && methods.length + properties.length === 0;
  return { name, docs, members: [...(isFunction ? [''] : methods).map(method), ...properties.map(property)] };
}
