import { logFault } from '../http/exchange.ts';
import type { Queue, QueueParts } from './queue.ts';

/** For the one process that uses an SQLite file. */
export function openLocalQueue({ runs, triggers, concurrency, perform, fire }: QueueParts): Queue {
  const underWay = new Map<string, Promise<void>>();
  let ticking = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  let isClosed = false;

  async function fill(): Promise<void> {
    for (const { id } of isClosed || underWay.size >= concurrency ? [] : await runs.queued(2 * concurrency)) {
      if (isClosed || underWay.has(id) || underWay.size >= concurrency) continue;
      const performed = perform(id).finally(() => underWay.delete(id));
      // After a fault, the next try waits for `reconcile`.
      underWay.set(
        id,
        performed.then(fill).catch((error) => logFault('carry out a queued run', error)),
      );
    }
  }

  /** However many firings were missed, the first is made now, and the next is the first to come. */
  async function tick(): Promise<void> {
    for (const schedule of await triggers.due(Date.now())) {
      await fire(schedule.scriptId, schedule.nextAt);
      await triggers.advance(schedule, Date.now());
    }
  }

  function wait(): void {
    const untilNextSecond = 1005 - (Date.now() % 1000);
    timer = setTimeout(() => {
      ticking = tick().catch((error) => logFault('fire a schedule', error));
      void ticking.then(() => isClosed || wait());
    }, untilNextSecond);
  }

  wait();
  return {
    add: fill,
    setSchedule: async () => {},
    reconcile: fill,
    async close() {
      isClosed = true;
      clearTimeout(timer);
      await Promise.all([ticking, ...underWay.values()]);
    },
  };
}
