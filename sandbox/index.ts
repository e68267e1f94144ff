export type { Output, Question } from '../core/kernel.ts';
export type { ConnectOptions } from './http/api.ts';
export { connectSandbox } from './http/connect-sandbox.ts';
export type { Breakpoint, DebugOptions, Pause, Step } from './run/debug.ts';
export type { Limits } from './run/limits.ts';
export type { ProposedCall, RunEvent, RunOptions, Sandbox, SandboxOptions } from './run/options.ts';
export type { Call, Comparison, Log, Recording, RunError, RunResult } from './run/result.ts';
export { createSandbox } from './sandbox.ts';
