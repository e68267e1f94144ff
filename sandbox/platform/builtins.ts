interface Port {
  on(event: string, listener: (detail: never) => void): void;
  postMessage(message: unknown): void;
}

/** What the sandbox uses of Node's modules. It is written out here, so that nothing else sees Node's types. */
interface Builtins {
  'node:async_hooks': { AsyncResource: new (type: string) => { runInAsyncScope<Result>(work: () => Result): Result } };
  'node:fs': { readFileSync(path: string | URL): Uint8Array<ArrayBuffer>; existsSync(path: URL): boolean };
  'node:module': { createRequire(from: string): { resolve(name: string): string } };
  'node:url': { pathToFileURL(path: string): URL };
  'node:timers': { setImmediate(callback: () => void): unknown };
  'node:worker_threads': {
    parentPort: Port | null;
    Worker: new (url: URL, options: object) => Port & { ref(): void; unref(): void; terminate(): unknown };
  };
}

type GetBuiltin = <Name extends keyof Builtins>(name: Name) => Builtins[Name];

const host = (globalThis as { process?: { getBuiltinModule?: unknown } }).process;

/** Node and Deno hand out their own modules through this, so no bundler ever sees an import of one. */
export const builtinModule = (host?.getBuiltinModule as GetBuiltin | undefined)?.bind(host) as GetBuiltin | undefined;
