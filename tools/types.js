import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

const RELATIVE_IMPORT = /((?:from |import\()['"])(\.[^'"]*)\.ts(?=['"])/g;

/** Writes the declarations that the public entries reach to dist/types/, without what is tagged internal. */
export function writeTypes(root, entries) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const reached = new Set(entries.map((entry) => join(root, entry)));
  const emit = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const program = ts.createProgram([...reached], { ...options, ...emit });
  const write = (source, text) =>
    ts.sys.writeFile(join(root, 'dist/types', relative(root, source).replace(/(\.d)?\.ts$/, '.d.ts')), text);

  for (const source of reached) {
    program.emit(program.getSourceFile(source), (_, text) => {
      for (const [, , path] of text.matchAll(RELATIVE_IMPORT)) reached.add(join(dirname(source), `${path}.ts`));
      // Deno follows a specifier as it is written, and finds the declarations of a .js file beside it.
      write(source, text.replace(RELATIVE_IMPORT, '$1$2.js'));
    });
  }
  const ambient = join(root, 'cli/page/contract-import.d.ts');
  write(ambient, readFileSync(ambient, 'utf8'));
}
