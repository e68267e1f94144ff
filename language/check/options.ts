import type TS from 'typescript';
import { SCRIPT_LIBS } from '../declarations/script-declarations.ts';

/** Every setting whose default differs between TypeScript 5.9 and 6 is spelt out. */
export function compilerOptions(ts: typeof TS): TS.CompilerOptions {
  // TypeScript 6 has these of 5.9's `esnext` libraries under `es2025`.
  const moved = /^esnext(?=\.(collection|float16|iterator|promise))/;
  const lib = SCRIPT_LIBS.map((name) => (ts.version.startsWith('5.') ? name : name.replace(moved, 'es2025')));
  return {
    // The file that a library's name stands for differs between versions.
    lib: ts.convertCompilerOptionsFromJson({ lib }, '/').options.lib,
    types: [],
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    // Every file is a module, so it may await at the top level.
    moduleDetection: ts.ModuleDetectionKind.Force,
    allowJs: true,
    checkJs: true,
    resolveJsonModule: true,
    esModuleInterop: true,
    allowImportingTsExtensions: true,
    noUncheckedSideEffectImports: true,
    libReplacement: false,
    noEmit: true,
    skipLibCheck: true,
    // Strictness would underline `let list = []`, `list.find(…).name` and every parameter without a type.
    strict: false,
  };
}

/** Without these, the values of an object that began as `{}` would be `unknown`, and no use of them allowed. */
export const LENIENT_DECLARATIONS = `interface ObjectConstructor {
  /** Gives a list of an object's [key, value] pairs. */
  entries<T = any>(object: { [key: string]: T } | ArrayLike<T>): [string, T][];
  /** Gives a list of an object's values. */
  values<T = any>(object: { [key: string]: T } | ArrayLike<T>): T[];
}
`;
