import { basename } from 'node:path';
import type TS from 'typescript';
import { type DescribedKernel, describeKernel } from '../extract/kernel.ts';
import type { Project } from './compiler-options.ts';
import type { FileSystem } from './file-system.ts';
import { createProgram } from './program.ts';
import { loadTypeScript } from './typescript.ts';

/** Describes a file's default export, or else what it assigns to `module.exports`. */
export function describeExported(
  program: TS.Program,
  file: TS.SourceFile,
  project: Project,
  disk: FileSystem,
): DescribedKernel {
  const ts = loadTypeScript();
  const checker = program.getTypeChecker();
  // Not `getSymbolAtLocation`, which gives none for a JavaScript file in CommonJS.
  const exported = (file as { symbol?: TS.Symbol }).symbol?.exports;
  const isAssigned = exported?.has(ts.InternalSymbolName.ExportEquals);
  if (!isAssigned && (ts.isExternalModule(file) || !exported)) return describeKernel({ ts, program, checker }, file);

  // A file that exists only here imports it, so that the compiler applies its own rules for a default import.
  const importer = `${file.fileName}.default.ts`;
  const from = JSON.stringify(`./${basename(file.fileName)}`);
  const text = `import all = require(${from});
    export default all${isAssigned ? '' : '.default'};`;
  const readFile = (path: string): string | undefined => (path === importer ? text : disk.readFile(path));
  const wider = createProgram(importer, project, { ...disk, readFile });
  const compiler = { ts, program: wider, checker: wider.getTypeChecker() };
  const { contract, problems, libraries } = describeKernel(compiler, wider.getSourceFile(importer) as TS.SourceFile);
  const atStart = { file: file.fileName, line: 1, column: 1 };
  const placed = <Place extends { file: string }>(place: Place): Place =>
    place.file === importer ? { ...place, ...atStart } : place;
  return {
    contract,
    problems: problems.map(placed),
    libraries: libraries?.map(({ name, place }) => ({ name, place: placed(place) })),
  };
}
