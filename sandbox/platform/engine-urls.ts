import { locate } from './locate.ts';

/** Where the two builds of the engine are. The Asyncify one lies beside the one that `wasmUrl` names. */
export function engineUrls(wasmUrl?: string | URL): { url: string; asyncifyUrl: string } {
  if (wasmUrl === undefined || wasmUrl === null) {
    return {
      url: locate('engine.wasm', () => new URL('../generated/engine.wasm', import.meta.url)).href,
      asyncifyUrl: locate('engine-asyncify.wasm', () => new URL('../generated/engine-asyncify.wasm', import.meta.url))
        .href,
    };
  }
  const url = String(wasmUrl);
  const beside = url.replace(/[^/\\?]*(\?.*)?$/, 'engine-asyncify.wasm$1');
  // A worker would resolve a relative address against its own.
  const base = (globalThis as { document?: { baseURI: string } }).document?.baseURI;
  return { url, asyncifyUrl: base?.startsWith('http') ? new URL(beside, base).href : beside };
}
