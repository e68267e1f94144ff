import { builtinModule } from './builtins.ts';
import { BUNDLING_ADVICE, locate, toUrl } from './locate.ts';

export interface WorkerHandle {
  post(message: unknown): void;
  /** Whether the worker keeps the process alive. */
  hold(held: boolean): void;
  terminate(): void;
}

/** Starts the sandbox's worker. `onError` is called when it cannot load, or dies. */
export function startWorker(
  onMessage: (message: never) => void,
  onError: (error: Error) => void,
  address?: string | URL,
): WorkerHandle {
  // Apart from `new Worker`, so that bundlers copy this finished file instead of building it again.
  const url = address ? toUrl(address) : locate('worker.js', () => new URL('../generated/worker.js', import.meta.url));
  let hasAnswered = false;
  const receive = (message: never): void => {
    hasAnswered = true;
    onMessage(message);
  };
  const fail = (reason: string): void =>
    onError(new Error(`The script worker ${url} ${reason}${hasAnswered ? '' : `\n${BUNDLING_ADVICE}`}`));
  if (builtinModule) {
    // The host's flags, such as --import or --input-type, are not meant for it, and Deno would ask before copying the environment.
    const worker = new (builtinModule('node:worker_threads').Worker)(url, { execArgv: [], env: {} });
    worker.on('message', receive);
    worker.on('error', (error: Error) => fail(`failed: ${error.message}`));
    worker.on('exit', () => fail('ended'));
    return {
      post: (message) => worker.postMessage(message),
      hold: (held) => (held ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  }
  const worker = startBrowserWorker(url);
  worker.onmessage = (event) => receive(event.data as never);
  worker.onerror = (event) => {
    event.preventDefault();
    fail(event.message ? `failed: ${event.message}` : 'could not be loaded');
  };
  return { post: (message) => worker.postMessage(message), hold() {}, terminate: () => worker.terminate() };
}

/** Does nothing for this worker, which is one file. A built site's has rounds of modules to load, and begins them. */
export function preloadWorker(): void {}

export type StartWorker = typeof startWorker;

function startBrowserWorker(url: URL): Worker {
  if (url.origin === globalThis.origin) return new Worker(url);
  // A worker must be of the page's origin, which a sandboxed frame or a file from a CDN is not. A blob always is.
  const loader = URL.createObjectURL(new Blob([`importScripts(${JSON.stringify(url)})`], { type: 'text/javascript' }));
  const worker = new Worker(loader);
  URL.revokeObjectURL(loader);
  return worker;
}
