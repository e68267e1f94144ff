/** The engine's download, apart from the code that runs it. */
import { engineUrls } from './platform/engine-urls.ts';
import { loadEngine } from './platform/load-engine.ts';

/** Starts to fetch and compile the engine. A failure is left for the first sandbox to meet and report. */
export function preloadEngine(): void {
  loadEngine(engineUrls().url).catch(() => {});
}
export { preloadWorker, type StartWorker } from './platform/worker.ts';
