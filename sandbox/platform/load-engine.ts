import { builtinModule } from './builtins.ts';
import { BUNDLING_ADVICE } from './locate.ts';

const compiled = new Map<string, Promise<WebAssembly.Module>>();

/** Fetches and compiles the engine, once for each address. */
export function loadEngine(url: string): Promise<WebAssembly.Module> {
  const known = compiled.get(url);
  if (known) return known;
  const loading = compile(url).catch((cause: Error) => {
    compiled.delete(url);
    throw new Error(`Cannot load the script engine from ${url}: ${cause.message}\n${BUNDLING_ADVICE}`, { cause });
  });
  compiled.set(url, loading);
  return loading;
}

async function compile(url: string): Promise<WebAssembly.Module> {
  const bytes = await read(url);
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== '\0asm') {
    throw new Error('it is not a WebAssembly file. Does the server answer with a page instead?');
  }
  const module = await WebAssembly.compile(bytes);
  if (WebAssembly.Module.exports(module).some(({ name }) => name === 'rejectionTracker')) return module;
  throw new Error("it is not this package's engine.wasm");
}

async function read(url: string): Promise<Uint8Array<ArrayBuffer>> {
  if (builtinModule && !/^(?:https?|data|blob):/.test(url)) {
    return builtinModule('node:fs').readFileSync(url.startsWith('file:') ? new URL(url) : url);
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}
