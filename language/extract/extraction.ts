import type { Compiler, Problem } from './compiler.ts';
import { Crossing } from './crossing.ts';
import type { Direction, KernelType } from './crossing-shape.ts';
import type { Comment } from './docs.ts';
import { avoidBuiltIn, symbolName, unusedName, writtenName } from './names.ts';
import { PendingNames } from './pending-names.ts';
import { SchemaBuilder } from './schemas.ts';
import { TypePrinter } from './type-printer.ts';

/** The state of one extraction. */
export interface Extraction extends Compiler {
  crossing: Crossing;
  printers: Record<Direction, TypePrinter>;
  schemas: Record<Direction, SchemaBuilder>;
  typeNames: PendingNames<Comment>;
  schemaNames: PendingNames<undefined>;
  problems: Problem[];
}

export function startExtraction(
  compiler: Compiler,
  serviceNames: readonly string[],
  types: readonly KernelType[],
): Extraction {
  const taken = new Set(serviceNames);
  const entries = types.map((entry) => {
    if (entry.kind !== 'live') return entry;
    const symbol = entry.instance.getSymbol();
    const written = writtenName(compiler, entry.instance) ?? (symbol ? symbolName(compiler, symbol) : 'Unnamed');
    const name = unusedName(avoidBuiltIn(compiler, written), (each) => taken.has(each));
    taken.add(name);
    return { ...entry, name };
  });
  const crossing = new Crossing(compiler, entries);
  const typeNames = new PendingNames<Comment>('type');
  const schemaNames = new PendingNames<undefined>('schema');
  // A callback turns the direction round, so each of a pair knows the other.
  const printers = {} as Extraction['printers'];
  const schemas = {} as Extraction['schemas'];
  for (const direction of ['argument', 'result'] as const) {
    printers[direction] = new TypePrinter(crossing, direction, typeNames, printers);
    schemas[direction] = new SchemaBuilder(crossing, direction, schemaNames, schemas);
  }
  return { ...compiler, crossing, printers, schemas, typeNames, schemaNames, problems: [] };
}
