import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type TS from 'typescript';
import { type Project, readProject } from './compiler-options.ts';
import { type FileSystem, fileSystem } from './file-system.ts';
import { type ModuleShape, shapeOf } from './module-shape.ts';
import type { Observations } from './observations.ts';
import { createProgram } from './program.ts';
import { loadTypeScript } from './typescript.ts';

/** Finds and compiles a kernel's own source files as its project's compiler would. It takes the files not to change. */
export class SourceReader {
  readonly #ts = loadTypeScript();
  readonly #kernelPath: string;
  readonly #disk: FileSystem;
  readonly #project: Project;
  /** By their options. */
  readonly #programs = new Map<string, TS.Program>();

  constructor(kernelPath: string, observations?: Observations) {
    this.#kernelPath = kernelPath;
    this.#disk = fileSystem(observations);
    this.#project = readProject(kernelPath, this.#disk);
  }

  /** By tsconfig paths too, and with or without an extension. A package's files are left to the runtime. */
  resolve(specifier: string, importer: string): string | undefined {
    // What runs is the JavaScript beside a declaration file.
    const fileExists = (file: string): boolean => !/\.d\.[cm]?ts$/.test(file) && this.#disk.fileExists(file);
    const host = { ...this.#ts.sys, ...this.#disk, fileExists };
    const file = this.#ts.resolveModuleName(specifier, importer, this.#project.options, host).resolvedModule;
    const isSource = file && (!file.isExternalLibraryImport || /\.[cm]?tsx?$/.test(file.extension));
    return isSource && !file.resolvedFileName.includes('/node_modules/') ? file.resolvedFileName : undefined;
  }

  shape(file: string): ModuleShape {
    const ts = this.#ts;
    const asNode = { module: ts.ModuleKind.NodeNext, moduleResolution: ts.ModuleResolutionKind.NodeNext };
    const isModule = ts.getImpliedNodeFormatForFile(file, undefined, this.#disk, asNode) === ts.ModuleKind.ESNext;
    return shapeOf(ts.createSourceFile(file, this.#disk.readFile(file) ?? '', ts.ScriptTarget.ESNext, true), isModule);
  }

  /** Gives JavaScript, with its source map inline. */
  compile(file: string, format: 'module' | 'commonjs'): string {
    const ts = this.#ts;
    const { needsCompiler, impliesLegacyDecorators } = this.shape(file);
    const own = this.#project.options;
    const isLegacy = own.experimentalDecorators ?? impliesLegacyDecorators;
    const options: TS.CompilerOptions = {
      ...own,
      ...PLAIN_OUTPUT,
      // The newest that lowers standard decorators, which no runtime here has.
      target: ts.ScriptTarget.ES2022,
      module: format === 'module' ? ts.ModuleKind.Preserve : ts.ModuleKind.CommonJS,
      verbatimModuleSyntax: format === 'module' && own.verbatimModuleSyntax,
      useDefineForClassFields: this.#project.definesFields,
      experimentalDecorators: isLegacy,
      emitDecoratorMetadata: isLegacy && (own.emitDecoratorMetadata ?? own.experimentalDecorators === undefined),
    };
    const transformers = { before: format === 'commonjs' ? [inlineImportMeta(file)] : [] };
    let code = '';
    if (needsCompiler && options.emitDecoratorMetadata) {
      // Only the whole program tells a class, which the metadata names, from an interface, which must not be imported.
      const program = this.#programWith(file, options);
      const write = (_: string, text: string): void => {
        code = text;
      };
      program.emit(program.getSourceFile(file), write, undefined, false, transformers);
    } else {
      // The extensions .mts and .mjs would overrule the format.
      const fileName = file.replace(/\.m([jt]s)$/, '.$1');
      code = ts.transpileModule(this.#disk.readFile(file) ?? '', {
        fileName,
        compilerOptions: options,
        transformers,
      }).outputText;
    }
    return code.replace(/(?<=\/\/# sourceMappingURL=data:application\/json;base64,)\S+(?=\s*$)/, (encoded) => {
      const map = { ...JSON.parse(String(Buffer.from(encoded, 'base64'))), sources: [pathToFileURL(file).href] };
      return Buffer.from(JSON.stringify(map)).toString('base64');
    });
  }

  #programWith(file: string, options: TS.CompilerOptions): TS.Program {
    const key = JSON.stringify(options);
    let program = this.#programs.get(key);
    const source = program?.getSourceFile(file);
    if (!program || !source || program.isSourceFileFromExternalLibrary(source)) {
      const ambientFiles = [...(program?.getRootFileNames() ?? this.#project.ambientFiles), file];
      // Nothing is written there, but the compiler refuses to emit a JavaScript file over itself.
      const outDir = `${dirname(this.#kernelPath)}/.compiled`;
      program = createProgram(
        this.#kernelPath,
        { ...this.#project, options: { ...options, outDir }, ambientFiles },
        this.#disk,
      );
      this.#programs.set(key, program);
    }
    return program;
  }
}

/** One self-contained text for each file, whatever the project's own build writes. */
const PLAIN_OUTPUT: TS.CompilerOptions = {
  noEmit: false,
  noCheck: true,
  noEmitOnError: false,
  noEmitHelpers: false,
  importHelpers: false,
  esModuleInterop: true,
  rewriteRelativeImportExtensions: false,
  composite: false,
  incremental: false,
  declaration: false,
  declarationMap: false,
  emitDeclarationOnly: false,
  emitBOM: false,
  outFile: undefined,
  sourceMap: false,
  sourceRoot: undefined,
  mapRoot: undefined,
  inlineSourceMap: true,
};

function inlineImportMeta(file: string): TS.TransformerFactory<TS.SourceFile> {
  const ts = loadTypeScript();
  const { factory } = ts;
  const meta = Object.entries({ url: pathToFileURL(file).href, filename: file, dirname: dirname(file) });
  return (context) => (source) => {
    const visit = (node: TS.Node): TS.Node =>
      ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword
        ? factory.createObjectLiteralExpression(
            meta.map(([name, text]) => factory.createPropertyAssignment(name, factory.createStringLiteral(text))),
          )
        : ts.visitEachChild(node, visit, context);
    return ts.visitEachChild(source, visit, context);
  };
}
