import type { Providers } from '../../../core/container/index.ts';
import type { Contract } from '../../../core/contract/contract.ts';
import type { CurrentRun } from '../../../core/kernel/current-run.ts';
import { callChecker } from '../../../core/kernel/service-host.ts';
import type { Returned, ServiceHost, Session, SessionOptions } from '../../../core/kernel/session.ts';
import { errorData } from '../../../core/values/error-data.ts';
import { unpack } from '../../../core/values/unpack.ts';
import { type Channel, type Handlers, packed } from '../channel.ts';
import type { FrameCalls, PageCalls } from '../protocol.ts';

const runs = new Map<number, CurrentRun>();
const onPromised = new Map<number, () => void>();
const pageRuns = new WeakMap<object, number>();
let lastId = 0;

/** Providers cannot leave the page, so this goes through the sandbox in place of the `override` of the page's run. */
export function overrideOf(run: number): Providers {
  const standIn: Providers = [];
  pageRuns.set(standIn, run);
  return standIn;
}

export const sessionHandlers: Handlers<Pick<FrameCalls, 'promised' | 'use'>> = {
  promised: (ticket) => onPromised.get(ticket)?.(),
  async use(session, part, method, args) {
    const methods = runs.get(session)?.[part];
    if (!methods) throw new Error('The run has ended.');
    return packed(await Reflect.apply(Reflect.get(methods, method), methods, unpack(args) as unknown[]));
  },
};

/** The services of the embedding page, as the sandbox wants them. The page closes them itself. */
export function pageServices(
  page: Channel<PageCalls>,
  { globals, services }: Pick<ServiceHost, 'globals' | 'services'>,
  contract: Contract | undefined,
): ServiceHost {
  const check: Session['check'] = contract ? callChecker(contract) : () => {};
  return { globals, services, open: (options) => ({ check, ...openSession(page, options) }), close: async () => {} };
}

function openSession(page: Channel<PageCalls>, options: SessionOptions): Omit<Session, 'check'> {
  const { run, depth, maxBytes, override } = options;
  const id = ++lastId;
  const { script, preview, signal } = run;
  runs.set(id, run);
  page.tell('open', id, { script, preview, depth, maxBytes, run: override && pageRuns.get(override) });
  signal.addEventListener('abort', () => page.tell('abort', id, errorData(signal.reason)));
  return {
    call: (service, method, args) =>
      new Promise<Returned>((resolve, reject) => {
        const ticket = ++lastId;
        const promise = page.call('call', id, ticket, service, method, packed(args));
        onPromised.set(ticket, () => resolve({ promise }));
        promise.then((result) => resolve({ packed: result }), reject).finally(() => onPromised.delete(ticket));
      }),
    methods: (service) => page.call('methods', id, service),
    loadModule: (specifier) => page.call('loadModule', id, specifier),
    end: () => page.call('end', id),
    close: (error) => page.call('close', id, error && errorData(error)).finally(() => runs.delete(id)),
  };
}
