#!/usr/bin/env node
import process from 'node:process';
import { errorData } from '../core/values.ts';
import manifest from '../package.json' with { type: 'json' };
import { COMMANDS } from './commands/index.ts';
import { stderr, stdout } from './terminal/screen.ts';
import { helpFor, readArguments, suggestion, twoColumns } from './usage/command-line.ts';
import { UsageError } from './usage/usage-error.ts';

const HELP = `Usage: kernelpad <command> [options]

${twoColumns([
  ...Object.entries(COMMANDS).map(([name, { summary }]): [string, string] => [name, summary]),
  ['-h, --help', "Show this help, or after a command, that command's"],
  ['-v, --version', 'Show the version'],
])}
`;

async function main([name, ...args]: string[]): Promise<number | undefined> {
  if (name === undefined) throw new UsageError(HELP);
  if (name === '--version' || name === '-v') return answer(manifest.version);
  if (name === '--help' || name === '-h' || name === 'help') return args[0] ? main([args[0], '-h']) : answer(HELP);
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) {
    const advice = /\.[cm]?[jt]s$/.test(name)
      ? ` Did you mean kernelpad run ${name}?`
      : suggestion(name, [...Object.keys(COMMANDS), '--help', '--version']);
    throw new UsageError(`There is no command ${name}.${advice}\nSee: kernelpad --help`);
  }
  const given = readArguments(name, command, args);
  return given === 'help' ? answer(helpFor(name, command)) : command.start(given);
}

function answer(text: string): number {
  stdout.print(text.trimEnd());
  return 0;
}

const code = await main(process.argv.slice(2)).catch((error) => {
  stderr.print(errorData(error).message.trimEnd());
  return error instanceof UsageError ? 2 : 1;
});
if (code !== undefined) {
  // A kernel may leave a timer or a connection open, so the process is ended, once a slow pipe has taken everything.
  await stdout.drained();
  if (stdout.failure) stderr.print(`Cannot write the output: ${stdout.failure.message}`);
  await stderr.drained();
  process.exit(stdout.failure ? code || 1 : code);
}
