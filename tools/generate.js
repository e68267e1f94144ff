// Builds sandbox/generated/: the engine, the guest prelude, the script declarations and the worker.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { asyncify } from './engine/asyncify.js';
import { patchEngine } from './engine/patch.js';

const inSandbox = (path) => fileURLToPath(new URL(`../sandbox/${path}`, import.meta.url));

/** Replaces a file in one step and only when it differs, since a dev server or a test may be reading it. */
function write(name, content) {
  const path = inSandbox(`generated/${name}`);
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(content))) return;
  writeFileSync(`${path}.${process.pid}`, content);
  renameSync(`${path}.${process.pid}`, path);
}

const constant = (name, text) => `export const ${name}: string = ${JSON.stringify(text)};\n`;

async function bundle(entry, output) {
  const built = await build({
    input: inSandbox(entry),
    write: false,
    output: { format: 'iife', strict: true, ...output },
  });
  return built.output[0].code;
}

mkdirSync(inSandbox('generated'), { recursive: true });
const engine = patchEngine(readFileSync(new URL(import.meta.resolve('@jitl/quickjs-wasmfile-release-sync/wasm'))));
write('engine.wasm', engine);
write('engine-asyncify.wasm', await asyncify(engine));

const declarations = readdirSync(inSandbox('declarations')).filter((file) => file.endsWith('.d.ts'));
const texts = declarations.sort().map((file) => [file, readFileSync(inSandbox(`declarations/${file}`), 'utf8')]);
write('globals.ts', `export const GLOBALS: Record<string, string> = ${JSON.stringify(Object.fromEntries(texts))};\n`);

// Scripts see the names of the prelude's classes and functions, so those are not mangled.
const minify = {
  compress: { target: 'es2022', keepNames: { function: true, class: true } },
  mangle: { keepNames: true },
};
const prelude = await bundle('guest/prelude.ts', { name: 'prelude', minify });
write('prelude.ts', constant('PRELUDE', `(function (host) {${prelude};return prelude})`));
write('worker.js', await bundle('threads/worker-main.ts', { minify: true }));
