import type { Providers } from '../../../core/container/index.ts';
import type { Contract } from '../../../core/contract/contract.ts';
import type { CurrentRun } from '../../../core/kernel/current-run.ts';
import { CallRefused, type ServiceHost, type Session } from '../../../core/kernel/session.ts';
import { unpack } from '../../../core/values/unpack.ts';
import { type Channel, type Handlers, packed, toError } from '../channel.ts';
import type { FrameCalls, PageCalls } from '../protocol.ts';

/** A run that this page started. */
export interface OwnRun {
  override?: Providers;
  preview?: boolean;
  fail(error: unknown): void;
}

interface Sessions {
  handlers: Handlers<Omit<PageCalls, 'callback' | 'keep' | 'event' | 'leave'>>;
  /** Rolls back every scope that is still open. */
  abandon(reason: Error): void;
}

/** Lends the page's services to one document in the frame. Nothing that it says is trusted. */
export function serveSessions(
  host: () => ServiceHost | undefined,
  contract: () => Contract | undefined,
  frame: () => Channel<FrameCalls>,
  runs: ReadonlyMap<number | undefined, OwnRun>,
): Sessions {
  const open = new Map<number, { session: Session; controller: AbortController; preview: boolean }>();

  function sessionOf(id: number): Session {
    const session = open.get(id)?.session;
    if (!session) throw new CallRefused('The run has ended.');
    return session;
  }

  const isPreview = (id: number): boolean | undefined => open.get(id)?.preview;

  function canBeUndone(service: string, method: string): boolean {
    const members = contract()?.services.find(({ name }) => name === service)?.members;
    return (members?.find(({ name }) => name === method)?.effect ?? 'irreversible') !== 'irreversible';
  }

  function close(id: number, reason?: Error): Promise<void> {
    const session = sessionOf(id);
    const error = reason ?? (isPreview(id) ? new Error('A preview is rolled back.') : undefined);
    if (error) open.get(id)?.controller.abort(error);
    open.delete(id);
    return session.close(error);
  }

  /** The frame checks these calls, with code that is too large to be here. */
  function remote<Part extends 'input' | 'output'>(id: number, part: Part, methods: string): CurrentRun[Part] {
    const use = (method: string, args: unknown[]): unknown => {
      const reply = frame().call('use', id, part, method, packed(args));
      return part === 'input' ? reply.then(unpack) : void reply.catch((error) => open.has(id) && reportError(error));
    };
    const entries = methods.split(' ').map((method) => [method, (...args: unknown[]) => use(method, args)]);
    return Object.fromEntries(entries);
  }

  return {
    handlers: {
      open(id, { script, preview: claimed, depth, maxBytes, run: runId }) {
        const preview = Boolean(claimed || runs.get(runId)?.preview);
        const services = host();
        if (!services || open.has(id)) throw new CallRefused('The run cannot start.');
        const controller = new AbortController();
        const input = remote(id, 'input', 'text number confirm select date file table');
        const output = remote(id, 'output', 'text markdown table chart progress download');
        const run: CurrentRun = { script, preview, signal: controller.signal, input, output };
        try {
          open.set(id, {
            controller,
            preview,
            session: services.open({ run, depth, maxBytes, override: runs.get(runId)?.override }),
          });
        } catch (error) {
          runs.get(runId)?.fail(error);
          throw error;
        }
      },
      async call(id, ticket, service, method, list) {
        const session = sessionOf(id);
        const args = unpack(list);
        if (typeof service !== 'string' || !Array.isArray(args)) throw new CallRefused('The call is malformed.');
        session.check(service, method, args);
        if (isPreview(id) && !canBeUndone(service, method)) throw new CallRefused('A preview cannot make this call.');
        const returned = await session.call(service, method, args);
        if ('packed' in returned) return returned.packed;
        frame().tell('promised', ticket);
        return returned.promise;
      },
      methods: (id, service) => sessionOf(id).methods(service),
      loadModule: (id, specifier) => sessionOf(id).loadModule(String(specifier)),
      abort: (id, reason) => open.get(id)?.controller.abort(toError(reason)),
      end: (id) => (isPreview(id) ? undefined : sessionOf(id).end()),
      close: (id, error) => close(id, error && toError(error)),
    },
    abandon(reason) {
      for (const id of open.keys()) close(id, reason).catch((error) => reportError(error));
    },
  };
}
