import { isAbsolute, relative } from 'node:path';
import type { Position } from '../../sandbox/run.ts';
import { Source } from '../../sandbox/source.ts';
import { widthOf } from '../../sandbox/words.ts';
import { printable } from './screen.ts';

const LINES_AROUND = 2;
const MOST_CHARACTERS = 120;

/** A path as a person in the current folder would type it. */
export function shownPath(path: string): string {
  const short = relative('', path);
  return isAbsolute(path) && short.startsWith('..') ? path : short;
}

/** The lines around a position, with a mark below it. */
export function codeFrame(text: string, { line, column }: Omit<Position, 'file'>): string {
  const lines = new Source('', text).text.replace(/\n$/, '').split('\n');
  const last = Math.max(line, Math.min(lines.length, line + LINES_AROUND));
  const digits = String(last).length;
  const start = column > MOST_CHARACTERS ? column - MOST_CHARACTERS / 2 : 0;
  const part = (code: string, end: number): string =>
    (start > 0 ? '…' : '') + printable(code.slice(start, end)).replaceAll('\t', '  ');
  const frame: string[] = [];
  for (let at = Math.max(1, line - LINES_AROUND); at <= last; at++) {
    const code = lines[at - 1] ?? '';
    const end = start + MOST_CHARACTERS;
    const shown = part(code, end) + (code.length > end ? '…' : '');
    frame.push(`${at === line ? '>' : ' '} ${String(at).padStart(digits)} | ${shown}`.trimEnd());
    if (at === line) frame.push(`  ${' '.repeat(digits)} | ${' '.repeat(widthOf(part(code, column - 1)))}^`);
  }
  return frame.join('\n');
}

/** In the form that editors and CI systems link to its place. */
export function problemText(problem: Position & { severity: string; message: string }, text?: string): string {
  const { file, line, column, severity, message } = problem;
  const frame = text === undefined ? '' : `\n${codeFrame(text, problem)}\n`;
  return `${shownPath(file)}:${line}:${column}: ${severity}: ${message}${frame}`;
}
