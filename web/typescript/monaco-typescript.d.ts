declare module 'monaco-editor/languages/features/typescript/ts.worker' {
  export const ts: { typescript: typeof import('typescript') };
  export const libFileMap: Record<string, string>;
}
