import process from 'node:process';

/** Resolves at Ctrl+C or SIGTERM. Later ones are ignored: `npx` passes Ctrl+C on, so one press arrives twice. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => resolve());
  });
}
