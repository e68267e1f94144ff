export {
  alias,
  all,
  type Container,
  config,
  createContainer,
  fresh,
  type Key,
  lazy,
  named,
  optional,
  type Providers,
  type Scope,
  scoped,
  scopeHandler,
  scopeMiddleware,
  shared,
  singleton,
  supplied,
  type Token,
  token,
  transient,
  value,
} from './container/index.ts';
export type { Contract } from './contract/contract.ts';
export { CurrentRun, type User } from './kernel/current-run.ts';
export { type ExposeOptions, expose } from './kernel/expose.ts';
export { defineKernel, type Example, type Kernel, type KernelDefinition } from './kernel/kernel.ts';
export type { Script } from './kernel/script.ts';
export { convert, live } from './kernel/types.ts';
