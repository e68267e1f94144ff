/** Takes the place of sandbox/platform/worker.ts in a built site. tools/site/shared-worker.ts says why. */
import url from 'virtual:kernelpad/worker-url';
import type { StartWorker } from '../../sandbox/engine.ts';
import { startModuleWorker } from './module-worker.ts';

export const startWorker: StartWorker = (onMessage, onError) => {
  const worker = startModuleWorker(url);
  worker.addEventListener('message', ({ data }) => onMessage(data as never));
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    onError(new Error(`The script worker ${url} failed: ${event.message || 'it could not be loaded'}`));
  });
  return { post: (message) => worker.postMessage(message), hold() {}, terminate: () => worker.terminate() };
};
