import { builtinModule } from './builtins.ts';

/** Only in a CommonJS bundle, which has no `import.meta`. */
declare const __filename: string | undefined;

export const BUNDLING_ADVICE: string =
  'If your code is bundled, copy kernelpad/engine.wasm, kernelpad/engine-asyncify.wasm and kernelpad/worker.js into ' +
  'one folder, and pass the addresses of engine.wasm and worker.js to createSandbox as wasmUrl and workerUrl.';

/** Where Vite's dev server puts the packages that it has pre-bundled. */
const PRE_BUNDLED = /\/node_modules\/\.vite\/generated\//;

/** Finds a file of the package. `beside` gives its usual place, which is wrong once a bundler has moved only the code. */
export function locate(name: string, beside: () => URL): URL {
  const usual = attempt(beside);
  const isMissing = !usual || (usual.protocol === 'file:' && builtinModule?.('node:fs').existsSync(usual) === false);
  const found = (isMissing && attempt(() => installed(name))) || usual;
  if (!found) throw new Error(`Cannot find ${name}.\n${BUNDLING_ADVICE}`);
  return new URL(found.href.replace(PRE_BUNDLED, '/node_modules/kernelpad/dist/generated/'));
}

/** Reads an address as the platform would: as a path on a server, and from the page's own address in a browser. */
export function toUrl(address: string | URL): URL {
  const text = String(address);
  if (builtinModule) return /^\w{2,}:/.test(text) ? new URL(text) : builtinModule('node:url').pathToFileURL(text);
  return new URL(text, (globalThis as { document?: { baseURI: string } }).document?.baseURI ?? location.href);
}

function installed(name: string): URL | undefined {
  const bundle = typeof __filename === 'string' ? __filename : import.meta.url;
  return builtinModule && toUrl(builtinModule('node:module').createRequire(bundle).resolve(`kernelpad/${name}`));
}

function attempt(find: () => URL | undefined): URL | undefined {
  try {
    return find();
  } catch {
    return undefined;
  }
}
