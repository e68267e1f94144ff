import { parseArgs } from 'node:util';
import { nearestName } from '../../core/contract.ts';
import { UsageError } from './usage-error.ts';

export interface Flag {
  docs: string;
  /** What its value is called in help. A flag without one takes no value. */
  value?: string;
  repeats?: boolean;
  required?: boolean;
}

export interface Command {
  summary: string;
  operand: { name: string; required?: boolean; repeats?: boolean };
  /** One or more files that must follow the operand. */
  rest?: { name: string; noun: string };
  flags: Record<string, Flag>;
  /** More for `--help`. */
  notes?: string;
  /** Gives the exit code, or nothing for a command that ends when its work does. */
  start(given: Given): Promise<number | undefined>;
}

export interface Given {
  operands: string[];
  /** The values of each flag that was given, in order. */
  flags: Partial<Record<string, string[]>>;
}

export function suggestion(name: string, candidates: string[], prefix = ''): string {
  const nearest = nearestName(name, candidates) ?? candidates.find((one) => name !== '' && one.startsWith(name));
  return nearest ? ` Did you mean ${prefix}${nearest}?` : '';
}

/** Reads what follows a command's name. */
export function readArguments(name: string, { operand, rest, flags }: Command, args: string[]): Given | 'help' {
  const options = Object.fromEntries(
    Object.entries(flags).map(([flag, { value }]) => [flag, { type: value ? 'string' : 'boolean' } as const]),
  );
  // Not strict, because Node's own messages suggest nothing.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const used = tokens.filter((token) => token.kind === 'option');
  if (used.some(({ rawName }) => rawName === '--help' || rawName === '-h')) return 'help';

  const refuse = (message: string): UsageError => new UsageError(`${message}\nSee: kernelpad ${name} --help`);
  const given: Given = { operands: positionals, flags: {} };
  for (const { name: key, rawName, value, inlineValue } of used) {
    const flag = Object.hasOwn(flags, key) ? flags[key] : undefined;
    if (!flag) throw refuse(`${name} has no option ${rawName}.${suggestion(key, Object.keys(flags), '--')}`);
    if (!flag.value && value !== undefined) throw refuse(`${rawName} takes no value.`);
    if (flag.value && (!value || (!inlineValue && value.startsWith('--')))) {
      throw refuse(`${rawName} needs a value, as in ${rawName} ${flag.value}.`);
    }
    if (flag.value && given.flags[key] && !flag.repeats) throw refuse(`${rawName} is given twice.`);
    given.flags[key] = [...(given.flags[key] ?? []), value ?? ''];
  }
  if (operand.required && positionals.length === 0) throw refuse(`${name} needs a file, such as ${operand.name}.`);
  if (rest && positionals.length < 2) throw refuse(`${name} needs a ${rest.noun} too, such as ${rest.name}.`);
  if (!operand.repeats && !rest && positionals.length > 1) {
    throw refuse(`${name} takes one file, but got ${positionals.length}: ${positionals.join(', ')}.`);
  }
  for (const [key, { required, value }] of Object.entries(flags)) {
    if (required && !given.flags[key]) throw refuse(`${name} needs --${key} ${value}.`);
  }
  return given;
}

export function helpFor(name: string, { summary, operand, rest, flags, notes }: Command): string {
  const written = (key: string, { value }: Flag): string => `--${key}${value ? ` ${value}` : ''}`;
  const shown = (text: string, { required, repeats }: Pick<Flag, 'required' | 'repeats'>): string =>
    `${required ? text : `[${text}]`}${repeats ? '...' : ''}`;
  const entries = Object.entries(flags);
  const usage = [
    shown(operand.name, operand),
    ...(rest ? [`${rest.name}...`] : []),
    ...entries.map(([key, flag]) => shown(written(key, flag), flag)),
  ];
  const rows = entries.map(([key, flag]): [string, string] => [written(key, flag), flag.docs]);
  const options = twoColumns([...rows, ['-h, --help', 'Show this help']]);
  return `Usage: kernelpad ${name} ${usage.join(' ')}\n\n${summary}.\n\n${options}\n${notes ? `\n${notes}\n` : ''}`;
}

export function twoColumns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}
