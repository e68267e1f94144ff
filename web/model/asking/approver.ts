import { memberLabel } from '../../../core/kernel.ts';
import type { Approver } from '../run/runs.ts';
import type { OpenScript } from '../script/open-script.ts';
import type { Questions } from './questions.ts';

/**
 * Approves the calls of one run of the script that is open now. The embedding page is asked first and then, if the
 * script is untrusted, the person. Trust stays with its own script, even if another is opened during the run.
 */
export function approverOfOpenScript({ untrusted, documentId, trust }: OpenScript, questions: Questions): Approver {
  if (!untrusted.peek()) return (pages) => pages;
  const id = documentId.peek();
  const isOpen = (): boolean => documentId.peek() === id;
  const allowed = new Set<string>();
  let isTrusted = false;
  return (pages, signal) => async (call) => {
    if (pages && (await pages(call)) !== true) return false;
    const label = memberLabel(call.service, call.method);
    isTrusted ||= isOpen() && !untrusted.peek();
    if (isTrusted || allowed.has(label)) return true;
    const choice = await questions.approve(call, signal);
    if (choice === 'method') allowed.add(label);
    isTrusted = choice === 'trust';
    if (isTrusted && isOpen()) trust();
    return choice !== undefined && choice !== 'refuse';
  };
}
