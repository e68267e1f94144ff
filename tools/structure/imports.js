import { posix } from 'node:path';
import ts from 'typescript';

/** Each file's imports, of types too. A relative one becomes the path that it leads to. */
export function readImports(sources) {
  return new Map(
    Object.entries(sources).map(([file, text]) => {
      const specifiers = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
      const resolve = (specifier) => posix.join(posix.dirname(file), specifier.replace(/\?.*/, ''));
      const files = specifiers.filter((one) => one.startsWith('.')).map(resolve);
      return [file, { files, packages: specifiers.filter((one) => !one.startsWith('.')) }];
    }),
  );
}

/** One shortest cycle for each group of nodes that all reach each other. `edges` is a list of pairs. */
export function findCycles(edges) {
  const next = new Map();
  for (const [from, to] of edges) if (from !== to) next.set(from, (next.get(from) ?? new Set()).add(to));
  const paths = new Map([...next.keys()].map((start) => [start, pathsFrom(start, next)]));
  const cycles = [];
  const reported = new Set();
  for (const [start, reached] of paths) {
    if (reported.has(start) || !reached.has(start)) continue;
    for (const node of reached.keys()) if (paths.get(node)?.has(start)) reported.add(node);
    cycles.push(reached.get(start));
  }
  return cycles;
}

/** The shortest path of at least one step to each node that can be reached. */
function pathsFrom(start, next) {
  const paths = new Map();
  const queue = [[start]];
  for (const path of queue) {
    for (const node of next.get(path.at(-1)) ?? []) {
      if (paths.has(node)) continue;
      paths.set(node, [...path, node]);
      queue.push(paths.get(node));
    }
  }
  return paths;
}
