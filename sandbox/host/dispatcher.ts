import type { Contract } from '../../core/contract.ts';
import type { CheckCall, Input } from '../../core/kernel.ts';
import { CallRefused, memberLabel, type Returned, type Session } from '../../core/kernel.ts';
import { errorData, type Packed, pack, unpack, ValueLimitError } from '../../core/values.ts';
import type { Manifest, Target } from '../protocol/guest.ts';
import { failed, PROMISED, succeeded } from '../protocol/reply.ts';
import { LIBRARY_TARGET, type Reply, type Request } from '../protocol/runner.ts';
import { type Limits, MB, valueLimits } from '../run/limits.ts';
import type { Call, RunError } from '../run/result.ts';
import { limitError, runError } from '../run/run-error.ts';
import { decode } from '../wire/decode.ts';
import type { Gate } from './gate.ts';
import { helpText, listServices } from './help.ts';
import type { Trace } from './trace.ts';

export interface DispatcherOptions {
  manifest: Manifest;
  contract: Contract | undefined;
  /** Undefined without a contract. */
  check: CheckCall | undefined;
  limits: Limits;
  session: Session;
  input: Input;
  trace: Trace;
  isPreview: boolean;
  gate: Gate | undefined;
  onHelp(subject: string): void;
  /** Ends the run, uncatchably. */
  fail(error: RunError): void;
  ended(): boolean;
}

/** One request on its way: where its replies go, and its entry in the trace when it is a service's. */
interface Ticket {
  request: Request;
  later(reply: Reply): void;
  call?: Call;
  startedAt?: number;
}

/** Answers a run's requests, on the host's thread. Nothing that the engine says is trusted. */
export class Dispatcher {
  readonly #options: DispatcherOptions;
  #sentBytes = 0;
  #takenBytes = 0;

  constructor(options: DispatcherOptions) {
    this.#options = options;
  }

  /** Gives the first reply if it is ready at once; others go to `later`. A request that ends the run gets none. */
  request(request: Request, later: (reply: Reply) => void): Reply | undefined {
    const { manifest, limits, ended } = this.#options;
    if (ended()) return undefined;
    this.#takenBytes = request.taken ?? this.#takenBytes;
    const ticket: Ticket = { request, later, call: undefined, startedAt: undefined };
    try {
      const value = unpack(decode(request.args, limits.depth + 1));
      if (request.target === LIBRARY_TARGET) return this.#await(ticket, this.#library(String(value)));
      const target = manifest.targets[request.target] as Target;
      return target.builtin
        ? this.#builtin(ticket, target, value as unknown[])
        : this.#call(ticket, target, value as unknown[]);
    } catch (error) {
      return this.#fail(ticket, error);
    }
  }

  #call(ticket: Ticket, target: Target, args: unknown[]): Reply | undefined {
    const { check, limits, trace, fail, gate, isPreview } = this.#options;
    const { at, args: bytes } = ticket.request;
    if (trace.calls.length >= limits.calls) return void fail(limitError('calls', limits, at));
    const method = target.method ?? String(args.pop());
    const call = trace.begin(target.service, method, target.effect ?? 'irreversible', at, args, bytes);
    ticket.call = call;
    check?.(target.service, method, args);
    if (isPreview && call.effect === 'irreversible') return this.#skip(ticket, target, call);
    if (!gate) return this.#invoke(ticket, target, method, args);
    let reply: Reply | undefined;
    let isWaiting = false;
    const copyArguments = (): unknown[] => (unpack(decode(bytes)) as unknown[]).slice(0, args.length);
    gate.pass(call, copyArguments, () => {
      reply = this.#invoke(ticket, target, method, args);
      if (isWaiting) send(ticket, reply);
    });
    isWaiting = true;
    return reply;
  }

  /** A preview lists such a call, and can go on only if the script expects nothing of it. */
  #skip(ticket: Ticket, { isVoid }: Target, call: Call): Reply | undefined {
    call.status = 'skipped';
    if (isVoid) return this.#charge(ticket, succeeded([undefined], this.#options.limits));
    const message = `The preview stops at ${memberLabel(call.service, call.method)}: its effect cannot be undone, and the script needs its result to go on.`;
    return void this.#options.fail(runError('denied', message, ticket.request.at, 'PreviewStopped'));
  }

  #invoke(ticket: Ticket, target: Target, method: string, args: unknown[]): Reply | undefined {
    ticket.startedAt = performance.now();
    let returned: Returned | Promise<Returned>;
    try {
      returned = this.#options.session.call(target.service, method, args);
    } catch (error) {
      return this.#fail(ticket, error);
    }
    if (!(returned instanceof Promise)) return this.#returned(ticket, target, returned);
    returned.then(
      (late) => send(ticket, this.#returned(ticket, target, late)),
      (error) => send(ticket, this.#fail(ticket, error)),
    );
    return undefined;
  }

  #returned(ticket: Ticket, { mode }: Target, returned: Returned): Reply | undefined {
    if ('packed' in returned) return this.#succeed(ticket, returned.packed);
    this.#await(ticket, returned.promise);
    return mode === 'dynamic' ? PROMISED : undefined;
  }

  #await(ticket: Ticket, promise: Promise<Packed>): undefined {
    promise.then(
      (packed) => send(ticket, this.#succeed(ticket, packed)),
      (error) => send(ticket, this.#fail(ticket, error)),
    );
  }

  #builtin(ticket: Ticket, { service, method }: Target, args: unknown[]): Reply | undefined {
    const { contract, input, limits, manifest, session } = this.#options;
    const names = manifest.services.map(({ name }) => name);
    if (service === 'dir') return this.#succeed(ticket, [{ names, text: listServices(names, contract) }]);
    const subject = typeof args[0] === 'string' ? args[0] : null;
    if (service === 'help') this.#options.onHelp(subject ?? '');
    const answer: Promise<unknown> =
      service === 'help'
        ? helpText(subject, names, contract, session)
        : Reflect.apply(input[method as keyof Input], input, args);
    return this.#await(
      ticket,
      answer.then((value) => pack(value, { ...valueLimits(limits), subject: 'The answer' })),
    );
  }

  async #library(specifier: string): Promise<Packed> {
    const source = (await this.#options.session.loadModule(specifier)) ?? undefined;
    if (source === undefined || typeof source === 'string') return [source];
    throw new TypeError("the kernel's loadModule must give source text or undefined");
  }

  #succeed(ticket: Ticket, packed: Packed): Reply | undefined {
    if (this.#options.ended()) return undefined;
    try {
      const reply = succeeded(packed, this.#options.limits);
      if (ticket.call) this.#options.trace.succeed(timed(ticket, ticket.call), packed, reply.bytes);
      return this.#charge(ticket, reply);
    } catch (error) {
      return this.#fail(ticket, error);
    }
  }

  #fail(ticket: Ticket, error: unknown): Reply | undefined {
    const { ended, fail, limits, trace } = this.#options;
    if (ended()) return undefined;
    const data = errorData(error);
    if (ticket.call) trace.fail(timed(ticket, ticket.call), data);
    if (error instanceof ValueLimitError) return void fail(limitError(error.limit, limits, ticket.request.at));
    const isServices = ticket.call !== undefined && !(error instanceof CallRefused);
    try {
      return this.#charge(ticket, failed({ kind: isServices ? 'service' : 'runtime', ...data }, limits));
    } catch (tooLarge) {
      return this.#fail(ticket, tooLarge);
    }
  }

  /** Replies that the script has not come to yet wait outside the engine, where its own limit cannot see them. */
  #charge({ request }: Ticket, reply: Reply): Reply | undefined {
    const { fail, limits } = this.#options;
    if (request.target !== LIBRARY_TARGET) this.#sentBytes += reply.bytes.length;
    if (this.#sentBytes - this.#takenBytes <= limits.memoryMb * MB) return reply;
    return void fail(limitError('memoryMb', limits, request.at));
  }
}

function send(ticket: Ticket, reply: Reply | undefined): void {
  if (reply) ticket.later(reply);
}

function timed({ startedAt }: Ticket, call: Call): Call {
  if (startedAt !== undefined) call.durationMs = performance.now() - startedAt;
  return call;
}
