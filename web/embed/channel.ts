import { CallRefused } from '../../core/kernel/session.ts';
import { type ErrorData, errorData } from '../../core/values/error-data.ts';
import { createError } from '../../core/values/intrinsics.ts';
import { pack } from '../../core/values/pack.ts';
import { type Packed, ValueLimitError } from '../../core/values/packed.ts';
import type { Message, Thrown } from './protocol.ts';

type ArgsOf<Call> = Call extends (...args: infer Args) => unknown ? Args : never;
type ResultOf<Call> = Call extends (...args: never) => infer Result ? Result : never;

export type Handlers<Calls> = {
  [Name in keyof Calls]: (...args: ArgsOf<Calls[Name]>) => ResultOf<Calls[Name]> | Promise<ResultOf<Calls[Name]>>;
};

/** Calls to the other side. They arrive in order. */
export interface Channel<Calls> {
  call<Name extends keyof Calls & string>(name: Name, ...args: ArgsOf<Calls[Name]>): Promise<ResultOf<Calls[Name]>>;
  /** A call whose outcome does not matter. */
  tell<Name extends keyof Calls & string>(name: Name, ...args: ArgsOf<Calls[Name]>): void;
  /** Rejects the calls under way, and all later ones, with `reason`. */
  close(reason: Error): void;
}

/** Far past any usual `valueMb`, which the frame applies itself. It spares the page copying a huge sparse array. */
const MAX_BYTES = 2 ** 30;

/** A structured clone alone would drop an error's `code`, and carry its stack. */
export const packed = (value: unknown): Packed =>
  pack(value, { depth: Infinity, maxBytes: MAX_BYTES, subject: 'The value' });

export const toError = ({ name, message, code }: ErrorData): Error => createError(name, message, code);

export function openChannel<Theirs, Ours>(port: MessagePort, handlers: Handlers<Ours>): Channel<Theirs> {
  const waiting = new Map<number, [resolve: (value: never) => void, reject: (error: Error) => void]>();
  let lastId = 0;
  let closed: Error | undefined;

  port.onmessage = async ({ data }: MessageEvent): Promise<void> => {
    if (closed) return;
    const { id, call, args = [], value, error } = Object(data) as Message;
    if (call === undefined) {
      if (error) waiting.get(id)?.[1](revive(error));
      else waiting.get(id)?.[0](value as never);
      waiting.delete(id);
      return;
    }
    try {
      if (!Object.hasOwn(handlers, call)) throw new Error(`The other side of the embed is too old to know ${call}`);
      port.postMessage({ id, value: await Reflect.apply(handlers[call as keyof Ours], undefined, args) });
    } catch (thrown) {
      const limit = thrown instanceof ValueLimitError ? thrown.limit : undefined;
      port.postMessage({ id, error: { ...errorData(thrown), refused: thrown instanceof CallRefused, limit } });
    }
  };

  const call = (name: string, ...args: unknown[]): Promise<never> =>
    new Promise((resolve, reject) => {
      if (closed) throw closed;
      port.postMessage({ id: ++lastId, call: name, args } satisfies Message);
      waiting.set(lastId, [resolve, reject]);
    });

  return {
    call,
    tell: (name, ...args) => void call(name, ...args).catch(() => {}),
    close(reason) {
      closed = reason;
      port.close();
      for (const [, reject] of waiting.values()) reject(reason);
      waiting.clear();
    },
  };
}

function revive(error: Thrown): Error {
  if (error.limit) return new ValueLimitError(error.limit);
  return error.refused ? new CallRefused(error.message) : toError(error);
}
