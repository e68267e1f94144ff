import { resolve } from 'node:path';
import type TS from 'typescript';
import { type Problem, problemOf } from '../extract/compiler.ts';
import type { DescribedKernel } from '../extract/kernel.ts';
import { readProject } from './compiler-options.ts';
import { describeExported } from './exported-kernel.ts';
import { fileSystem } from './file-system.ts';
import type { Observations } from './observations.ts';
import { createProgram } from './program.ts';
import { loadTypeScript } from './typescript.ts';

export interface Extracted extends DescribedKernel {
  /** The files outside node_modules whose change may change the contract. */
  files: string[];
}

const latest = new Map<string, { settings: string; sources: readonly TS.SourceFile[]; extracted: Extracted }>();

/** Reads a kernel's TypeScript, and runs none of it. Throws only when the file cannot be read. */
export function extractContract(kernelPath: string, observations?: Observations): Extracted {
  const ts = loadTypeScript();
  const disk = fileSystem(observations);
  const path = resolve(kernelPath);
  const project = readProject(path, disk);
  const program = createProgram(path, project, disk);
  const file = program.getSourceFile(path);
  if (!file) throw new Error(`Cannot read the kernel ${path}: there is no such TypeScript or JavaScript file`);

  const settings = JSON.stringify(project);
  const sources = program.getSourceFiles();
  const earlier = latest.get(path);
  const isSame = earlier?.sources.length === sources.length && earlier.sources.every((each, i) => each === sources[i]);
  if (isSame && earlier.settings === settings) return earlier.extracted;

  const own = sources.filter(
    (each) => !program.isSourceFileDefaultLibrary(each) && (each === file || !each.fileName.includes('/node_modules/')),
  );
  const syntaxErrors = own
    .flatMap((each) => program.getSyntacticDiagnostics(each))
    .map((diagnostic) => problemOf(ts, diagnostic));
  const { contract, problems, libraries } = describeExported(program, file, project, disk);
  const extracted: Extracted = {
    contract,
    libraries,
    // After a syntax error, the other problems are only its echoes.
    problems: syntaxErrors.length > 0 ? syntaxErrors : problems,
    files: [...own.map(({ fileName }) => fileName), ...project.configFiles],
  };
  latest.set(path, { settings, sources, extracted });
  return extracted;
}

export function formatProblem({ file, line, column, message }: Problem): string {
  return `${file}:${line}:${column}: ${message}`;
}
