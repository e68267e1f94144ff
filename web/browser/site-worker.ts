/** Takes the place of sandbox/platform/worker.ts in a built site. tools/site/shared-worker.ts says why. */
import url from 'virtual:kernelpad/worker-url';
import type { StartWorker } from '../../sandbox/engine.ts';
import { startModuleWorker } from './module-worker.ts';

let spare: Worker | undefined;

/** Starts the worker that the next sandbox will take. If it fails first, that sandbox starts another. */
export function preloadWorker(): void {
  if (spare) return;
  try {
    const worker = startModuleWorker(url);
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      if (spare === worker) spare = undefined;
    });
    spare = worker;
  } catch {
    // The sandbox meets the same refusal, and reports it.
  }
}

export const startWorker: StartWorker = (onMessage, onError) => {
  const worker = spare ?? startModuleWorker(url);
  spare = undefined;
  worker.addEventListener('message', ({ data }) => onMessage(data as never));
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    onError(new Error(`The script worker ${url} failed: ${event.message || 'it could not be loaded'}`));
  });
  return { post: (message) => worker.postMessage(message), hold() {}, terminate: () => worker.terminate() };
};
