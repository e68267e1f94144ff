import { memberLabel } from '../../core/kernel.ts';
import { errorData, withoutReferences } from '../../core/values.ts';
import type { ProposedCall } from '../run/options.ts';
import type { Call, RunError } from '../run/result.ts';
import { runError } from '../run/run-error.ts';
import type { Asked } from './references.ts';

export interface GateOptions {
  approve: (call: ProposedCall) => boolean | Promise<boolean>;
  waitForPerson<Answer>(wait: () => Answer): Promise<Awaited<Answer>>;
  fail(error: RunError): void;
  ended(): boolean;
}

/** Asks `approve` about one call at a time. Later calls, also those that only read, keep their place behind it. */
export class Gate {
  readonly #options: GateOptions;
  #queue: Promise<unknown> | undefined;

  constructor(options: GateOptions) {
    this.#options = options;
  }

  /**
   * Calls `proceed` once the call may be made, at once if possible, or ends the run. `asked` gives copies for
   * the approver alone, so that nothing it does to them reaches the service. A request that is no call only waits
   * its turn.
   */
  pass(call: Call | undefined, asked: Asked, proceed: () => void): void {
    const turn = (): Promise<void> | undefined =>
      call ? this.#decide(call, asked, proceed) : void (this.#options.ended() || proceed());
    const deciding = this.#queue ? this.#queue.then(turn) : turn();
    if (!deciding) return;
    const queue = deciding.then(() => {
      if (this.#queue === queue) this.#queue = undefined;
    });
    this.#queue = queue;
  }

  #decide(call: Call, asked: Asked, proceed: () => void): Promise<void> | undefined {
    const { approve, ended, fail, waitForPerson } = this.#options;
    const { service, method, effect, file, line, column } = call;
    const object = (): object | undefined => asked.self && { object: withoutReferences<object>(asked.self) };
    const at = file === undefined ? undefined : { file, line: line as number, column: column as number };
    const deny = (reason = ''): void => {
      if (ended()) return;
      call.status = 'denied';
      fail(runError('denied', `${memberLabel(service, method)} was not allowed${reason}.`, at));
    };
    const settle = (answer: unknown): void => {
      if (answer !== true) deny();
      else if (!ended()) proceed();
    };
    const broke = (error: unknown): void => deny(`: approve failed (${errorData(error).message})`);
    let answer: unknown;
    try {
      answer =
        ended() ||
        effect === 'readonly' ||
        approve({ service, method, args: asked.copyArguments(), effect, ...object(), ...at });
    } catch (error) {
      return void broke(error);
    }
    if (typeof (answer as Promise<boolean> | undefined)?.then !== 'function') return void settle(answer);
    return waitForPerson(() => answer).then(settle, broke);
  }
}
