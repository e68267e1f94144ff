/** What the other layers use of kernels, and of the questions and outputs of a run. */

export type { CheckCall } from './kernel/call-checker.ts';
export { callChecker } from './kernel/call-checker.ts';
export type { Cell } from './kernel/cell-text.ts';
export { cellText } from './kernel/cell-text.ts';
export { createInput } from './kernel/create-input.ts';
export { createOutput, floatingCells } from './kernel/create-output.ts';
export type { CurrentRun } from './kernel/current-run.ts';
export type { ExposeOptions } from './kernel/expose.ts';
export type { Input, InputFile, Question, TableRow } from './kernel/input.ts';
export { QUESTION_KINDS } from './kernel/input.ts';
export type { Example, Kernel } from './kernel/kernel.ts';
export { memberLabel, methodsOf, unknownMember } from './kernel/members.ts';
export type { Output, OutputWriter } from './kernel/output.ts';
export { OUTPUT_KINDS } from './kernel/output.ts';
export {
  isListed,
  isListedExactly,
  isWildcard,
  matches,
  memberPatterns,
  PATTERN_LISTS,
  stepsBelow,
  tagsOf,
} from './kernel/patterns.ts';
export type { Script, ScriptFiles } from './kernel/script.ts';
export { scriptFiles } from './kernel/script.ts';
export { hostServices } from './kernel/service-host.ts';
export { checkServiceName } from './kernel/service-name.ts';
export type { Returned, ServiceHost, Session, SessionOptions } from './kernel/session.ts';
export { CallRefused } from './kernel/session.ts';
export type { Zone } from './kernel/time-zone.ts';
export { checkTimeZone, zoneOf } from './kernel/time-zone.ts';
