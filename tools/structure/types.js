import { dirname } from 'node:path';
import ts from 'typescript';
import { root } from './sources.js';

/**
 * Checks each file under its nearest tsconfig.json, as an editor does, so that each layer has only its own platform's
 * types. `tsc -p` would also judge what a layer imports by that layer's types. `texts` stand in for files, by path.
 */
export function findTypeErrors(paths, texts = {}) {
  const byConfig = new Map();
  for (const path of paths) {
    const config = ts.findConfigFile(dirname(root + path), ts.sys.fileExists);
    byConfig.set(config, [...(byConfig.get(config) ?? []), root + path]);
  }
  const parsed = new Map();
  return [...byConfig].flatMap(([config, files]) => {
    const { options } = ts.getParsedCommandLineOfConfigFile(config, undefined, ts.sys);
    const host = ts.createCompilerHost(options);
    const { readFile, getSourceFile } = host;
    host.readFile = (path) => texts[path.slice(root.length)] ?? readFile(path);
    host.getSourceFile = (path, ...rest) => {
      // A parsed file keeps its implicit import of the JSX runtime, whose types bring in the DOM.
      const key = `${options.jsxImportSource}:${path}`;
      if (!parsed.has(key)) parsed.set(key, getSourceFile(path, ...rest));
      return parsed.get(key);
    };
    const program = ts.createProgram(files, options, host);
    const own = files.map((path) => program.getSourceFile(path));
    return [
      ...program.getOptionsDiagnostics(),
      ...program.getGlobalDiagnostics(),
      ...own.flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
    ];
  });
}
