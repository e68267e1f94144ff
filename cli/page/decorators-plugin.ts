import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import type { Plugin } from 'vite';
import { SourceReader } from '../../language/disk.ts';
import { realPaths } from '../paths/plain-paths.ts';

const INLINE_MAP = '//# sourceMappingURL=data:application/json;base64,';

/** Has TypeScript compile a kernel's decorators. Vite leaves standard ones as they are, and guesses at metadata. */
export function compileDecorators(kernelPath: string): Plugin {
  let reader: SourceReader | undefined;
  return {
    name: 'kernelpad:decorators',
    enforce: 'pre',
    buildStart() {
      reader = undefined;
    },
    transform: {
      filter: { id: { include: /^[^?]*\.[cm]?tsx?$/, exclude: /\/node_modules\// }, code: /@[\w$(]/ },
      handler(_, id) {
        const file = realPaths(id);
        if (!isAbsolute(file) || !existsSync(file)) return undefined;
        reader ??= new SourceReader(kernelPath);
        return reader.shape(file).needsCompiler ? splitSourceMap(reader.compile(file, 'module'), id) : undefined;
      },
    },
  };
}

/** Compiled code in the form that a plugin gives to Vite. */
export function splitSourceMap(compiled: string, id: string): { code: string; map: { mappings: string } } {
  const at = compiled.lastIndexOf(INLINE_MAP);
  const map = JSON.parse(String(Buffer.from(compiled.slice(at + INLINE_MAP.length), 'base64')));
  return { code: compiled.slice(0, at), map: { ...map, sources: [id] } };
}
