import { OUTPUT_KINDS } from '../../core/kernel.ts';
import { type Manifest, Op } from '../protocol/guest.ts';
import { request, showingCalls } from './bridge/bridge.ts';
import { createMethod, labelOf } from './bridge/services.ts';

/** `input`, `output`, `help` and `dir`, which the host answers. */
export function createBuiltins({ targets }: Manifest): Record<string, unknown> {
  const input: Record<string, unknown> = {};
  const output: Record<string, unknown> = {};
  const numbers: Record<string, number> = {};
  targets.forEach(({ service, method, builtin }, index) => {
    if (builtin && method === 'date') showingCalls[index] = true;
    if (builtin && method) input[method] = createMethod(index, `input.${method}`, method);
    else if (builtin) numbers[service] = index;
  });
  for (const method of OUTPUT_KINDS) {
    output[method] = (...args: unknown[]): void => {
      request(Op.output, 0, [method, args], `What was given to output.${method}`);
    };
  }
  const print = (text: unknown): void => void request(Op.log, 0, ['log', text]);
  return {
    input,
    output,
    help(...subjects: unknown[]): void {
      const subject = subjects[0];
      const label = subjects.length === 0 ? '' : (labelOf(subject) ?? (typeof subject === 'string' ? subject : null));
      print(request(Op.call, numbers.help as number, [label]));
    },
    dir(): string[] {
      const listing = request(Op.call, numbers.dir as number, []) as { names: string[]; text: string };
      print(listing.text);
      return listing.names;
    },
  };
}
