import { isOwnCode, type Sources } from './sources.ts';

/**
 * The own files that `require` leads to, directly or not. Deno's `require` of an ES module ignores the hooks, so these
 * run as CommonJS however they are reached, and each has one instance.
 */
export function findRequired(kernelPath: string, sources: Sources): Set<string> {
  const filesOf = (specifiers: string[], importer: string): string[] =>
    specifiers.map((specifier) => sources.resolve(specifier, importer) ?? '').filter(isOwnCode);
  const all = new Set([kernelPath]);
  const required = new Set<string>();
  const add = (file: string): unknown => sources.shape(file).waits || required.add(file);
  for (const file of all) {
    const shape = sources.shape(file);
    if (shape.format === 'commonjs') add(file);
    filesOf(shape.required, file).forEach(add);
    for (const next of filesOf([...shape.imported, ...shape.required], file)) all.add(next);
  }
  for (const file of required) filesOf(sources.shape(file).imported, file).forEach(add);
  return required;
}
