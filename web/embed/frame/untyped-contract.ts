import type { Contract, MemberContract } from '../../../core/contract.ts';
import type { ServiceOutline } from '../protocol/protocol.ts';

const SIGNATURE = '(...args: any[]): any';

/** For services that came with no types: completion and help know their names, and any arguments will do. */
export function untypedContract(outlines: ServiceOutline[], globals: boolean): Contract {
  const variable = ({ name }: ServiceOutline): string => `const ${name}: Services['${name}'];`;
  const declarations = [
    `interface Services {\n${outlines.map(declare).join('')}}`,
    `declare module 'kernel' {\n${outlines.map((service) => `  export ${variable(service)}\n`).join('')}}`,
    ...(globals ? outlines.map((service) => `declare ${variable(service)}`) : []),
  ].join('\n');
  const services = outlines.map(({ name, callable, methods }) => ({
    name,
    docs: { summary: '' },
    members: (callable && methods.length === 0 ? [''] : methods).map(member),
  }));
  return { version: 1, globals, declarations, services, types: [], schemas: {} };
}

function declare({ name, callable, methods }: ServiceOutline): string {
  const members = methods.map((method) => JSON.stringify(method) + SIGNATURE);
  // What a provider builds may have more than its class shows.
  if (callable) members.push(SIGNATURE, '[member: string]: any');
  return `  ${name}: {\n${members.map((text) => `    ${text};\n`).join('')}  };\n`;
}

function member(name: string): MemberContract {
  const any = { kind: 'any' } as const;
  const parameters = [{ name: 'args', schema: { kind: 'array', item: any } as const, rest: true }];
  const signatures = [{ text: SIGNATURE, docs: { summary: '' }, parameters, returns: any }];
  return { name, effect: 'irreversible', mode: 'sync', signatures };
}
