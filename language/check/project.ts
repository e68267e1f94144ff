import type TS from 'typescript';
import { candidateFiles, isRelative, joinPath } from '../../sandbox/source.ts';
import { checkFile } from './check-file.ts';
import { compilerOptions, LENIENT_DECLARATIONS } from './options.ts';
import { DECLARATIONS_FOLDER, LIB_FOLDER, SCRATCH_FOLDER, SCRIPT_FOLDER } from './paths.ts';
import type { Finding } from './problem.ts';

/** A script as TypeScript sees it. The IDE and the command line both check through this, so they agree. */
export interface Project {
  /** Knows a script's file as `SCRIPT_FOLDER + name`. */
  service: TS.LanguageService;
  setFiles(files: Record<string, string>): void;
  /** Takes what `scriptDeclarations` gives. */
  setDeclarations(files: Record<string, string>): void;
  /** Takes code that is no part of the script, and is never checked. Gives its path. */
  setScratch(text: string): string;
  read(path: string): string | undefined;
  /** What is wrong in every file, in order. */
  check(): Finding[];
}

/** `readLib` gives the text of a file of TypeScript's standard library, such as `lib.es5.d.ts`. */
export function createProject(ts: typeof TS, readLib: (name: string) => string | undefined): Project {
  const options = compilerOptions(ts);
  const sources = new Map<string, { text: string; version: number }>();
  let version = 0;

  function replace(folder: string, files: Record<string, string>): void {
    for (const path of sources.keys()) {
      if (!path.startsWith(folder) || Object.hasOwn(files, path.slice(folder.length))) continue;
      sources.delete(path);
      version++;
    }
    for (const [name, text] of Object.entries(files)) {
      if (sources.get(folder + name)?.text !== text) sources.set(folder + name, { text, version: ++version });
    }
  }

  const read = (path: string): string | undefined =>
    path.startsWith(LIB_FOLDER) ? readLib(path.slice(LIB_FOLDER.length)) : sources.get(path)?.text;

  /** By the sandbox's own rules, so that an import is underlined exactly when it would fail. */
  function resolve(specifier: string, importer: string): TS.ResolvedModuleFull | undefined {
    const path = isRelative(specifier) ? joinPath(importer.slice(SCRIPT_FOLDER.length), specifier) : undefined;
    const name = path === undefined ? path : candidateFiles(path).find((one) => sources.has(SCRIPT_FOLDER + one));
    if (name === undefined) return undefined;
    return { resolvedFileName: SCRIPT_FOLDER + name, extension: /\.(?:m?[jt]s|json)$/.exec(name)?.[0] ?? '.ts' };
  }

  const service = ts.createLanguageService({
    getCompilationSettings: () => options,
    getProjectVersion: () => String(version),
    getScriptFileNames: () => [...sources.keys()],
    getScriptVersion: (path) => String(sources.get(path)?.version ?? 0),
    getScriptSnapshot(path) {
      const text = read(path);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
    getCurrentDirectory: () => '/',
    getDefaultLibFileName: () => `${LIB_FOLDER}lib.d.ts`,
    useCaseSensitiveFileNames: () => true,
    readFile: read,
    fileExists: (path) => read(path) !== undefined,
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => ({ resolvedModule: resolve(text, importer) })),
  });

  return {
    service,
    read,
    setFiles: (files) => replace(SCRIPT_FOLDER, files),
    setDeclarations: (files) => replace(DECLARATIONS_FOLDER, { ...files, 'objects.d.ts': LENIENT_DECLARATIONS }),
    setScratch(text) {
      replace(SCRATCH_FOLDER, { 'line.ts': text });
      return `${SCRATCH_FOLDER}line.ts`;
    },
    check: () =>
      [...sources.keys()]
        .filter((path) => path.startsWith(SCRIPT_FOLDER))
        .sort()
        .flatMap((path) => checkFile(ts, service, path)),
  };
}
