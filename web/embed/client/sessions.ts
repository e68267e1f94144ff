import type { Providers } from '../../../core/container.ts';
import type { Contract } from '../../../core/contract.ts';
import { checkArgumentsBriefly } from '../../../core/contract.ts';
import type { CurrentRun } from '../../../core/kernel.ts';
import {
  CallRefused,
  type CheckCall,
  callChecker,
  OUTPUT_KINDS,
  QUESTION_KINDS,
  type ServiceHost,
  type Session,
} from '../../../core/kernel.ts';
import { unpack } from '../../../core/values.ts';
import { type Channel, type Handlers, packed, toError } from '../../../sandbox/channel.ts';
import type { FrameCalls, PageCalls } from '../protocol/protocol.ts';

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

  /** Made at the first call, by when the contract is settled. */
  let check: CheckCall | undefined;

  function sessionOf(id: number): Session {
    const session = open.get(id)?.session;
    if (!session) throw new CallRefused('The run has ended.');
    return session;
  }

  const isPreview = (id: number): boolean | undefined => open.get(id)?.preview;

  function close(id: number, reason?: Error): Promise<void> {
    const session = sessionOf(id);
    const error = reason ?? (isPreview(id) ? new Error('A preview is rolled back.') : undefined);
    if (error) open.get(id)?.controller.abort(error);
    open.delete(id);
    return session.close(error);
  }

  /** The frame checks these calls, with code that is too large to be here. */
  function remote<Part extends 'input' | 'output'>(
    id: number,
    part: Part,
    methods: readonly string[],
  ): CurrentRun[Part] {
    const use = (method: string, args: unknown[]): unknown => {
      const reply = frame().call('use', id, part, method, packed(args));
      return part === 'input' ? reply.then(unpack) : void reply.catch((error) => open.has(id) && reportError(error));
    };
    const entries = methods.map((method) => [method, (...args: unknown[]) => use(method, args)]);
    return Object.fromEntries(entries);
  }

  return {
    handlers: {
      open(id, { script, preview: claimed, depth, maxBytes, run: runId }) {
        const preview = Boolean(claimed || runs.get(runId)?.preview);
        const services = host();
        if (!services || open.has(id)) throw new CallRefused('The run cannot start.');
        const controller = new AbortController();
        const input = remote(id, 'input', QUESTION_KINDS);
        const output = remote(id, 'output', OUTPUT_KINDS);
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
        const declared = contract();
        check ??= declared && callChecker(declared, checkArgumentsBriefly);
        check?.(service, method, args);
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
