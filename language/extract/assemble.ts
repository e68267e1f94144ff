import type { Contract, ServiceContract, TypeContract } from '../../core/contract.ts';
import { type Comment, printComment, toDocs } from './docs.ts';
import type { Extraction } from './extraction.ts';
import { block, quote } from './layout.ts';
import type { DescribedLive } from './live.ts';

export interface DescribedService {
  contract: ServiceContract;
  comment: Comment;
  /** The text of its type. */
  body: string;
}

interface Declared {
  name: string;
  text: string;
  note: Comment;
}

/** Gives the types and schemas their names, and puts the contract together. */
export function assemble(
  extraction: Extraction,
  services: DescribedService[],
  lives: DescribedLive[],
  globals: boolean,
): Contract {
  const { typeNames, schemaNames } = extraction;
  const isLarge = typeNames.isLarge || schemaNames.isLarge;
  const liveNames = lives.map(({ contract }) => contract.name);
  const types = typeNames.settle(
    [...services.map(({ contract }) => contract.name), ...liveNames],
    isLarge ? 'name' : 'source',
  );
  const schemas = schemaNames.settle(liveNames, isLarge ? 'any' : 'source');
  const resolved = <Value>(value: Value): Value => JSON.parse(schemas.resolve(types.resolve(JSON.stringify(value))));

  const declared = [
    ...types.definitions,
    ...lives.map(({ contract: { name }, text, comment }) => ({ name, text: types.resolve(text), note: comment })),
  ].sort((a, b) => (a.name < b.name ? -1 : 1));
  const { declarations, starts } = printDeclarations(resolved(services), declared, globals);
  const version = lives.length > 0 || needsVersion2(extraction, services) ? 2 : 1;
  return {
    version,
    globals,
    declarations,
    services: resolved(services.map(({ contract }) => contract)),
    types: declared.map(({ name, text, note }, i): TypeContract => {
      const start = starts[i] as number;
      return {
        name,
        ...(isLarge && version === 2 ? { span: [start, start + text.length] } : { text }),
        docs: toDocs(note),
      };
    }),
    schemas: Object.fromEntries([
      ...schemas.definitions.map(({ name, text }) => [name, JSON.parse(text)]),
      ...lives.map(({ contract, schema }) => [contract.name, resolved(schema)]),
    ]),
    ...(lives.length > 0 && { live: resolved(lives.map(({ contract }) => contract)) }),
  };
}

function needsVersion2({ schemas }: Extraction, services: DescribedService[]): boolean {
  const isNew = ({ contract: { constant, members } }: DescribedService): boolean =>
    constant !== undefined ||
    members.some(
      (member) => member.path || member.property || member.static || member.signatures.some(({ iterates }) => iterates),
    );
  return schemas.argument.needsVersion2 || schemas.result.needsVersion2 || services.some(isNew);
}

/** Types are global, so that a script can name them, and can shadow them, as it is a module. */
function printDeclarations(
  services: DescribedService[],
  declared: Declared[],
  globals: boolean,
): { declarations: string; starts: number[] } {
  const variables = (keyword: string): string[] =>
    services.map(
      ({ contract: { name }, comment }) =>
        `${printComment(comment)}${keyword} const ${name}: Services[${quote(name)}];`,
    );
  const members = services.map(({ contract, comment, body }) => `${printComment(comment)}${contract.name}: ${body};`);
  let text = `/** The services that scripts may call. */\ninterface Services ${block(members, '\n\n')}`;
  const starts = declared.map((type) => {
    text += `\n\n${printComment(type.note)}${type.text}`;
    return text.length - type.text.length;
  });
  const exportedTypes = declared.map(({ name }) => `export import ${name} = globalThis.${name};`);
  const module = `declare module 'kernel' ${block([...variables('export'), ...exportedTypes])}`;
  return { declarations: `${[text, ...(globals ? variables('declare') : []), module].join('\n\n')}\n`, starts };
}
