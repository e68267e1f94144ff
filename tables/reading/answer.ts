import type { Question } from '../../core/kernel.ts';

/** Reads an answer that came as text or bytes. Any other is left as it is. The readers load when they are needed. */
export async function readAnswer(question: Question, answer: unknown): Promise<unknown> {
  if (question.kind === 'table' || question.kind === 'file') {
    const isBare = typeof answer === 'string' || answer instanceof Uint8Array;
    const given = isBare ? { [typeof answer === 'string' ? 'text' : 'bytes']: answer } : Object(answer);
    const { name, bytes, text, ...decisions } = given;
    const source: unknown = bytes ?? text;
    if (typeof source !== 'string' && !(source instanceof Uint8Array)) return answer;
    if (question.kind === 'file' && (typeof name !== 'string' || typeof text === 'string')) return answer;
    if (question.kind === 'table')
      return (await import('./table-answer.ts')).readUnattended(source, question.columns, decisions);
    const { file, doubts } = (await import('./file.ts')).readFile(name, bytes, decisions);
    (await import('./doubt.ts')).refuseDoubts(doubts);
    return file;
  }
  if (typeof answer !== 'string' || question.kind === 'text' || question.kind === 'select') return answer;
  const { readTyped } = await import('./typed.ts');
  const read = readTyped(question.kind === 'confirm' ? { kind: 'boolean' } : question, answer);
  if ('problem' in read) throw new Error(read.problem);
  return read.value;
}
